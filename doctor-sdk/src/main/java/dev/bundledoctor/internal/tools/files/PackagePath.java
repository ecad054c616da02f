package dev.bundledoctor.internal.tools.files;

import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a module's path alone says of the installed package that holds it.
 *
 * @param nameIsGuessed true for a scoped name from Yarn's store, which writes the scope's slash as a dash
 */
public record PackagePath(
        String folder, String name, @Nullable String version, boolean nameIsGuessed) {
    private static final String MODULES = "node_modules/";
    private static final String VERSION = "(\\d+\\.\\d+\\.\\d+(?:-[0-9A-Za-z.-]+?)??)";
    private static final Pattern YARN_STORE =
            Pattern.compile("(?:^|/)\\.store/(@?[^/]+?)-(?:npm|virtual|patch|file|https?)-[^/]+/package/");
    private static final Pattern AFTER_AT_SIGN = Pattern.compile(VERSION + "(?:[_(+].*|-[\\w-]{22})?");
    private static final Pattern AFTER_NPM =
            Pattern.compile(VERSION + "(?:-[0-9a-f]{10}){1,2}(?:-\\w{1,4})?(?:\\.zip)?");

    /** Tells whether a package manager put the file there. */
    public static boolean isInstalled(String path) {
        return lastModulesFolder(path) >= 0;
    }

    public static Optional<PackagePath> of(String path) {
        int modules = lastModulesFolder(path);
        if (modules < 0) {
            return Optional.empty();
        }
        int start = modules + MODULES.length();
        if (path.startsWith(".", start)) {
            return inYarnStore(path, start);
        }
        int end = path.indexOf('/', start);
        if (end >= 0 && path.startsWith("@", start)) {
            end = path.indexOf('/', end + 1);
        }
        String folder = end < 0 ? path : path.substring(0, end);
        String name = end < 0 ? folder.substring(start).replaceFirst("\\.[cm]?js$", "") : folder.substring(start);
        String store = modules == 0 ? "" : SlashPaths.fileName(path.substring(0, modules - 1));
        return name.isEmpty()
                ? Optional.empty()
                : Optional.of(new PackagePath(folder, name, versionIn(store, name), false));
    }

    /** Tells whether a file is this package's, and not that of one installed inside it. */
    public boolean holds(String path) {
        return path.startsWith(folder)
                && path.startsWith("/", folder.length())
                && path.indexOf("/" + MODULES, folder.length()) < 0;
    }

    private static Optional<PackagePath> inYarnStore(String path, int from) {
        Matcher match = YARN_STORE.matcher(path).region(from, path.length());
        if (!match.lookingAt()) {
            return Optional.empty();
        }
        String folder = path.substring(0, match.end() - 1);
        String slug = match.group(1);
        boolean scoped = slug.startsWith("@");
        return Optional.of(new PackagePath(
                folder,
                scoped ? slug.replaceFirst("-", "/") : slug,
                versionIn(SlashPaths.fileName(SlashPaths.parent(folder)), slug),
                scoped));
    }

    /** Reads the version from a store's folder name, which pnpm, Bun and Yarn each spell in their own way. */
    private static @Nullable String versionIn(String store, String name) {
        if (store.isEmpty()) {
            return null;
        }
        String withAtSign = name.replace('/', '+') + "@";
        String withNpm = name.replace('/', '-') + "-npm-";
        Matcher version;
        if (store.startsWith(withAtSign)) {
            version = AFTER_AT_SIGN.matcher(store.substring(withAtSign.length()));
        } else if (store.startsWith(withNpm)) {
            version = AFTER_NPM.matcher(store.substring(withNpm.length()));
        } else {
            return null;
        }
        return version.matches() ? version.group(1) : null;
    }

    private static int lastModulesFolder(String path) {
        int at = path.lastIndexOf("/" + MODULES);
        return at >= 0 ? at + 1 : path.startsWith(MODULES) ? 0 : -1;
    }
}
