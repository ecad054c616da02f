package dev.bundledoctor.internal.emitted;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Matches the names in a source map to modules' paths. Every tool, and many a config, spells them differently. */
public final class SourceNames {
    private static final Pattern SCHEME = Pattern.compile("[a-z][a-z-]+://(@[^/]+/[^/.][^/]*|[^/.][^/]*)?/?");
    private static final Pattern RUNTIME = Pattern.compile(
            "(?<!node_modules/)(webpack|rspack)/(runtime/|bootstrap|(before-|after-)?startup|universalModuleDefinition)");

    private static final Pattern PACKAGES = Pattern.compile("node_modules/(\\.pnpm/)?");

    private final BuildFacts build;
    private final String mapFolder;
    private final Set<String> paths;
    private final Map<String, String> withoutParents = new HashMap<>();
    private final Lazy<Map<String, String>> installed = new Lazy<>(this::indexInstalled);

    /** Matches against {@code paths}, for the map of the asset with this name. */
    public SourceNames(BuildFacts build, String assetName, Set<String> paths) {
        this.build = build;
        this.mapFolder =
                SlashPaths.join(requireNonNullElse(build.folders().outputPath(), ""), SlashPaths.parent(assetName));
        this.paths = paths;
        paths.stream()
                .filter(path -> path.startsWith("../"))
                .sorted()
                .forEach(path -> withoutParents.putIfAbsent(path.replace("../", ""), path));
    }

    public static boolean isRuntime(String source) {
        return source.contains("pack/") && RUNTIME.matcher(source).find();
    }

    /** Returns the path of the module that a source map's name refers to, if there is such a module. */
    public Optional<String> match(String source) {
        return matchAsSpelled(source)
                .or(() -> source.indexOf('%') < 0 ? Optional.empty() : matchAsSpelled(SlashPaths.decoded(source)));
    }

    private Optional<String> matchAsSpelled(String source) {
        String path = clean(source);
        if (source.contains("://") && paths.contains(path)) {
            return Optional.of(path);
        }
        String besideMap = SlashPaths.join(mapFolder, path);
        if (paths.contains(besideMap)) {
            return Optional.of(besideMap);
        }
        // Create React App's names start in src/.
        String inSrc = SlashPaths.join("src", path);
        if (!source.contains("://") && !paths.contains(path) && paths.contains(inSrc)) {
            return Optional.of(inSrc);
        }
        // Leading folders are dropped until a module matches, but never node_modules/: a package's src/index.js must
        // not match the project's.
        for (String tail = path; ; tail = tail.substring(tail.indexOf('/') + 1)) {
            if (paths.contains(tail) || withoutParents.containsKey(tail)) {
                return Optional.of(paths.contains(tail) ? tail : requireNonNull(withoutParents.get(tail)));
            }
            if (!tail.contains("/") || tail.startsWith("node_modules/")) {
                return path.startsWith("../")
                        ? Optional.ofNullable(installed.get().get(path.replace("../", "")))
                        : Optional.empty();
            }
        }
    }

    /**
     * Indexes the libraries' files by their paths below the folder of packages. A build that a plugin runs in its own
     * package names them from there, as in {@code ../../../core-js/internals/fails.js}.
     */
    private Map<String, String> indexInstalled() {
        Map<String, String> byTail = new HashMap<>();
        paths.stream()
                .sorted()
                .forEach(path -> PACKAGES.matcher(path)
                        .results()
                        .forEach(folder -> byTail.putIfAbsent(path.substring(folder.end()), path)));
        return byTail;
    }

    /**
     * Returns the path of the file that a source map's name refers to: a module, or a file that a library's own map
     * names. Returns nothing for the bundler's runtime.
     */
    public Optional<String> pathOf(String source) {
        String path = source.contains("://") ? clean(source) : SlashPaths.join(mapFolder, clean(source));
        return match(source)
                .or(() -> isRuntime(source) || SlashPaths.isAbsolute(path) ? Optional.empty() : Optional.of(path));
    }

    /** Returns a source's name as a path, relative to the build's context where it can be. */
    public String clean(String source) {
        Matcher scheme = SCHEME.matcher(source);
        String path = source.startsWith("file://")
                ? source.substring("file://".length())
                : source.substring(scheme.lookingAt() ? scheme.end() : 0);
        path = SlashPaths.normalize(SlashPaths.hasMarks(path) ? withoutMarks(path) : path);
        String context = build.folders().context();
        return context != null && SlashPaths.isAbsolute(path) ? SlashPaths.relativize(context, path) : path;
    }

    /**
     * Strips a request of its loaders, query and other marks. webpack escapes a # in a file's name, and Windows' file
     * URLs have a slash before the drive.
     */
    private static String withoutMarks(String request) {
        String path = SlashPaths.withoutQuery(request.substring(request.lastIndexOf('!') + 1))
                .replace("\0#", "#")
                .replace("\u200b#", "#");
        path = path.startsWith("/") && path.startsWith(":/", 2) ? path.substring(1) : path;
        return path.contains("|/") ? path.substring(path.indexOf("|/") + 1) : path;
    }
}
