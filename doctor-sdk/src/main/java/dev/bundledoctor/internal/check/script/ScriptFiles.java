package dev.bundledoctor.internal.check.script;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells scripts and packages of rules by their names. */
public final class ScriptFiles {
    /** A bundler plugin names a file with this ending, which holds the greeting of the build's own process. */
    public static final String HOST_SUFFIX = ".rule-host";

    private static final Pattern SCRIPT = Pattern.compile("(?s).*\\.([cm]?[jt]s|rule-host)");
    private static final Pattern PACKAGE = Pattern.compile("((?:@[\\w.-]+/)?\\w[\\w.-]*)(/.*)?");

    private ScriptFiles() {}

    public static boolean isScript(Path file) {
        return SCRIPT.matcher(file.toString()).matches();
    }

    /** Tells whether some words name an npm package, or a file in one, that a folder can import. */
    public static boolean isPackage(String words, Path folder) {
        Matcher name = PACKAGE.matcher(words);
        // Yarn's Plug'n'Play installs no folders, so there only Node can tell.
        return name.matches()
                && (installed(name.group(1), folder).isPresent()
                        || (!words.matches(".*\\.(jar|java)")
                                && upFrom(folder).anyMatch(above -> Files.exists(above.resolve(".pnp.cjs")))));
    }

    static Optional<Path> installed(String name, Path folder) {
        return upFrom(folder)
                .map(above -> above.resolve("node_modules/" + name))
                .filter(Files::isDirectory)
                .findFirst();
    }

    private static Stream<Path> upFrom(Path folder) {
        return Stream.iterate(folder.toAbsolutePath(), Objects::nonNull, Path::getParent);
    }
}
