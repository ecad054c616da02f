package dev.bundledoctor.internal.read.pages.templates;

import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.read.pages.Visit;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Laravel Mix lists every file alike, so the scripts themselves have to show which are entries. With {@code extract()},
 * an entry also needs {@code manifest.js}, which is webpack's runtime, and the vendor chunks.
 */
final class MixManifest implements Manifest {
    /** A chunk is {@code push([ids, modules])}, and an entry's chunk has a third item, which starts it. */
    private static final int ITEMS_OF_PLAIN_CHUNK = 2;

    @Override
    public Optional<Path> outputOf(Path file) {
        return Optional.ofNullable(file.getParent()).filter(folder -> Manifest.is(file, "mix-manifest\\.json", ""));
    }

    @Override
    public String bundler() {
        return "webpack";
    }

    /** The output is the whole of {@code public}, which also holds uploads and other packages' files. */
    @Override
    public Deployment filesOf(Path file, Path output) {
        return Deployment.ofParts(
                output,
                urlsIn(file).stream()
                        .map(url -> url.replaceFirst("^/", "").replaceFirst("(/.*|[^/]*)$", ""))
                        .distinct()
                        .toList());
    }

    @Override
    public List<Listed> entriesIn(Path file, Deployment files) {
        List<String> urls = urlsIn(file);
        List<String> runtime =
                urls.stream().filter(url -> url.endsWith("/manifest.js")).toList();
        List<String> starters = urls.stream()
                .filter(url -> url.endsWith(".js")
                        && !runtime.contains(url)
                        && itemsPushedBy(url, files) != ITEMS_OF_PLAIN_CHUNK)
                .toList();
        READER.require(
                !runtime.isEmpty()
                        || starters.stream().noneMatch(url -> itemsPushedBy(url, files) > ITEMS_OF_PLAIN_CHUNK),
                file);
        Set<String> lazy = new HashSet<>();
        for (String starter : starters) {
            Visit start = new Visit(files).fetch(runtime).fetch(List.of(starter));
            start.followAll().fetched().stream()
                    .filter(name -> !files.find(starter).equals(Optional.of(name)))
                    .forEach(lazy::add);
        }
        List<String> unasked = urls.stream()
                .filter(url -> !starters.contains(url)
                        && files.find(url).filter(lazy::contains).isEmpty())
                .toList();
        List<String> vendors = unasked.stream()
                .filter(url -> url.endsWith(".js") && !runtime.isEmpty())
                .toList();
        return Stream.concat(starters.stream(), unasked.stream().filter(url -> !vendors.contains(url)))
                .map(url -> {
                    boolean needsOthers = url.endsWith(".js") && itemsPushedBy(url, files) > ITEMS_OF_PLAIN_CHUNK;
                    Stream<String> others =
                            needsOthers ? Stream.concat(runtime.stream(), vendors.stream()) : Stream.empty();
                    return new Listed(
                            url.replaceFirst("^/", ""),
                            Stream.concat(others, Stream.of(url)).toList(),
                            List.of());
                })
                .toList();
    }

    private static List<String> urlsIn(Path file) {
        return READER.json(file).members().values().stream()
                .map(url -> SlashPaths.withoutQuery(url.text().orElseThrow(() -> READER.unknown(file))))
                .filter(url -> url.endsWith(".js") || url.endsWith(".css"))
                .toList();
    }

    /** Returns 0 for a script that needs no runtime beside it. */
    private static int itemsPushedBy(String url, Deployment files) {
        return files.find(url).stream()
                .map(name -> files.script(name).tokens())
                .flatMapToInt(tokens -> tokens.words("push")
                        .filter(word ->
                                tokens.parent(word) < 0 && tokens.kind(word + 2) == '[' && tokens.kind(word + 3) == '[')
                        .map(word -> tokens.bracketed(word + 2).inside().size()))
                .findFirst()
                .orElse(0);
    }
}
