package dev.bundledoctor.internal.check.rules;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.internal.check.script.ScriptFiles;
import dev.bundledoctor.internal.tools.support.Encodings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files of a folder that is named for its rules.
 *
 * @param java its jars and Java sources
 * @param scripts its JavaScript and TypeScript
 * @param strays what is neither of those, nor a test, a setting or a text for people
 */
record RuleFolder(List<Path> java, List<Path> scripts, List<Path> strays) {
    private static final Pattern NEVER_RULES = Pattern.compile(
            "(.*/)?(\\.|node_modules/).*|.*Test\\.java|(.*/)?(__tests__/.*|(test|spec)\\.[cm]?[jt]sx?|LICENSE.*)|.*\\.((test|spec|config)\\.[cm]?[jt]sx?|d\\.[cm]?ts|md|json|xml|ya?ml|lock|map|snap)");

    /** Maven writes and reads these, so they turn up wherever a project of Java rules is named as a folder. */
    private static final Pattern OF_MAVEN = Pattern.compile("(.*/)?(target|src/(main|test)/resources)/.*");

    static RuleFolder at(Path folder) throws IOException {
        Path real = folder.toRealPath();
        List<String> names;
        try (Stream<Path> all = Files.walk(real)) {
            names = all.filter(file -> !Files.isDirectory(file))
                    .map(file -> real.relativize(file).toString().replace('\\', '/'))
                    .filter(name -> !NEVER_RULES.matcher(name).matches())
                    .sorted()
                    .toList();
        }
        RuleFolder found = new RuleFolder(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        boolean hasJava = names.stream().anyMatch(RuleFolder::isJava);
        for (String name : names) {
            Path file = folder.resolve(name);
            if (isJava(name)) {
                found.java.add(file);
            } else if (!hasJava || !OF_MAVEN.matcher(name).matches()) {
                // Beside Java rules, a script may be anything, such as a sample. It is run only if it looks like a
                // rule.
                boolean isRun = ScriptFiles.isScript(file)
                        && (!hasJava || textOf(file).matches("(?s).*(defineRule|\\bmeta\\b.*\\bcheck\\b).*"));
                (isRun ? found.scripts : found.strays).add(file);
            }
        }
        return found;
    }

    static boolean isJava(String name) {
        return name.endsWith(".jar") || name.endsWith(".java");
    }

    /** Tells whether one of the scripts imports a file, which is then a helper and need not be a rule. */
    boolean isHelper(Path file) throws IOException {
        String name = String.valueOf(file.getFileName()).replaceFirst("\\.\\w+$", "");
        String folder = name.equals("index")
                ? "|"
                        + Pattern.quote(
                                String.valueOf(requireNonNull(file.getParent()).getFileName()))
                : "";
        Pattern request = Pattern.compile("['\"]\\.[^'\"\\n]*/(" + Pattern.quote(name) + folder + ")(\\.\\w+)?['\"]");
        for (Path script : scripts) {
            if (request.matcher(textOf(script)).find()) {
                return true;
            }
        }
        return false;
    }

    private static String textOf(Path file) throws IOException {
        return Encodings.decode(Files.readAllBytes(file));
    }
}
