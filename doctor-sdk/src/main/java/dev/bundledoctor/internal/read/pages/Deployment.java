package dev.bundledoctor.internal.read.pages;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.facts.AssetNames;
import dev.bundledoctor.internal.facts.AssetTypes;
import dev.bundledoctor.internal.read.markup.SheetImports;
import dev.bundledoctor.internal.read.script.Script;
import dev.bundledoctor.internal.tools.support.Encodings;
import dev.bundledoctor.internal.tools.support.Failures;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files that a build puts on a server, by their names within its output folder. */
public final class Deployment {
    /** The largest file that is read. A larger file cannot be a script that a page waits for. */
    private static final long MOST_BYTES = 500_000_000;

    private final Path folder;
    private final SortedMap<String, Long> sizes = new TreeMap<>();
    private final List<String> roots;
    private final Lazy<List<String>> code = new Lazy<>(() -> sizes.keySet().stream()
            .filter(name -> List.of(AssetType.JS, AssetType.CSS).contains(AssetTypes.of(name, Set.of())))
            .toList());
    private final Lazy<Mentions> mentions = new Lazy<>(() -> new Mentions(code.get()));
    private final Map<String, Script> scripts = new ConcurrentHashMap<>();
    private final Map<Script, String> names = new ConcurrentHashMap<>();
    private final Map<String, List<String>> styleImports = new ConcurrentHashMap<>();

    private Deployment(Path folder, List<String> served, List<String> roots) {
        this.folder = folder;
        this.roots = roots;
        served.forEach(part -> Folders.filesIn(folder.resolve(part).normalize())
                .forEach((name, size) -> sizes.put(SlashPaths.join(part, name), size)));
    }

    /** Returns a deployment of all the files in a folder. */
    public static Deployment of(Path folder) {
        return new Deployment(folder, List.of(""), List.of(""));
    }

    /** Returns a deployment of some subfolders. */
    public static Deployment ofParts(Path folder, List<String> parts) {
        return new Deployment(folder, parts, List.of(""));
    }

    /** Returns a deployment of a folder without the given subfolders, which hold the server's code. */
    public static Deployment withoutFolders(Path folder, List<String> parts) {
        Deployment files = of(folder);
        files.sizes.keySet().removeIf(name -> parts.stream().anyMatch(part -> name.startsWith(part + "/")));
        return files;
    }

    /** Returns a deployment of one subfolder, and of a public folder elsewhere whose files are served from the root. */
    public static Deployment of(Path folder, String part, Path publicFolder) {
        String elsewhere = SlashPaths.normalize(folder.relativize(publicFolder).toString());
        return new Deployment(folder, List.of(part, elsewhere), List.of("", elsewhere));
    }

    /** Returns this deployment with one more folder in which URLs may start. */
    public Deployment alsoRootedIn(String root) {
        Deployment files = new Deployment(
                folder,
                List.of(),
                Stream.concat(roots.stream(), Stream.of(root)).distinct().toList());
        files.sizes.putAll(sizes);
        return files;
    }

    public Path folder() {
        return folder;
    }

    /** Returns each file's length by its name. */
    public SortedMap<String, Long> sizes() {
        return Collections.unmodifiableSortedMap(sizes);
    }

    /** Returns the names of the scripts and style sheets. */
    public List<String> code() {
        return code.get();
    }

    /** Returns the scripts and style sheets whose names stand in a text. */
    Set<String> mentionedIn(String text) {
        return mentions.get().in(text);
    }

    public long bytesOf(Collection<String> names) {
        return names.stream().mapToLong(name -> sizes.getOrDefault(name, 0L)).sum();
    }

    /**
     * Finds the file behind a URL. The base path and the asset host are not in the folder, so the longest tail of the
     * URL that is a file decides. On another host, a bare name with no hash is taken for somebody else's file.
     *
     * @param from the folder, as a URL's path, that a relative URL starts in
     */
    public Optional<String> find(String url, String from) {
        return Urls.isOffTheWeb(url)
                ? Optional.empty()
                : longestTail(url, from)
                        .filter(name -> !Urls.isElsewhere(url) || name.contains("/") || AssetNames.looksHashed(name));
    }

    /** Finds the file that a URL would name if its host were the site's own. */
    Optional<String> longestTail(String url, String from) {
        for (String tail = Urls.pathOf(url, from); ; tail = tail.substring(tail.indexOf('/') + 1)) {
            for (String root : roots) {
                String name = root.isEmpty() ? tail : root + "/" + tail;
                if (sizes.containsKey(name)) {
                    return Optional.of(name);
                }
            }
            if (!tail.contains("/")) {
                return Optional.empty();
            }
        }
    }

    /** Finds the file behind a URL that starts at the site's root. */
    public Optional<String> find(String url) {
        return find(url, "");
    }

    public Script script(String name) {
        return scripts.computeIfAbsent(name, unused -> {
            Script script = new Script(() -> asUtf8(read(folder.resolve(name))));
            names.put(script, name);
            return script;
        });
    }

    /** Returns a script's text if it is a container of Module Federation, such as {@code remoteEntry.js}. */
    public Optional<String> containerText(String name) {
        return Optional.of(name)
                .filter(script -> !script.endsWith(".css"))
                .map(script -> new String(read(folder.resolve(script)), ISO_8859_1))
                .filter(text -> text.contains("does not exist in container"));
    }

    /** Returns the name of a script's file, or null for a script that is inlined in a page. */
    @Nullable
    String nameOf(Script script) {
        return names.get(script);
    }

    /** Reads a file that is known to be there. */
    public static byte[] read(Path file) {
        try {
            if (Files.size(file) > MOST_BYTES) {
                throw new DoctorException(
                        file
                                + " is over 500 MB, which is the most that is read of one page, script or style sheet. Move it out of the output folder.");
            }
            return Files.readAllBytes(file);
        } catch (IOException failure) {
            throw new DoctorException(
                    "Cannot read " + file + ": " + Failures.describe(failure) + ". Build again.", failure);
        }
    }

    /** Returns the URLs that a style sheet imports. */
    List<String> styleImports(String name) {
        return styleImports.computeIfAbsent(
                name, unused -> SheetImports.in(Encodings.decode(read(folder.resolve(name)))));
    }

    /** A script that an editor saved may start with a byte-order mark, or be in UTF-16. */
    private static byte[] asUtf8(byte[] script) {
        return Encodings.detect(script).markLength() == 0
                ? script
                : Encodings.decode(script).getBytes(UTF_8);
    }
}
