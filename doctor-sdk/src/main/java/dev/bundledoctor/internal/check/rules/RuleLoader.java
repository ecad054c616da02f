package dev.bundledoctor.internal.check.rules;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.support.Encodings;
import dev.bundledoctor.internal.tools.support.Failures;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.rule.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Loads the installed rules, and those in the jars, sources and folders that the user named. It looks nowhere else. */
public record RuleLoader(Path workingFolder, Map<String, String> environment, Duration timeLimit) {

    /** Returns the rules by name. A custom rule takes the place of a built-in one of its name. */
    public List<LoadedRule> load(List<Rule<?>> installed, List<Path> named, Notes notes) {
        Map<String, LoadedRule> byName = new TreeMap<>();
        for (Rule<?> rule : installed) {
            LoadedRule loaded = LoadedRule.builtIn(rule);
            if (byName.put(loaded.meta().title(), loaded) != null) {
                throw new DoctorException(
                        "Two rules are named \"" + loaded.meta().title() + "\". Rename or remove one.");
            }
        }
        Set<Path> seen = new HashSet<>();
        for (Path path : named) {
            for (LoadedRule rule : load(path, seen)) {
                String name = rule.meta().title();
                LoadedRule earlier = byName.put(name, rule);
                if (earlier != null && !earlier.origin().equals(LoadedRule.BUILT_IN)) {
                    throw new DoctorException("Two rules are named \"" + name + "\": " + describe(earlier) + " and "
                            + describe(rule) + ". Rename or remove one.");
                }
                // Refusing this would let each new built-in rule break a jar that had used its name first.
                if (earlier != null) {
                    notes.add(
                            "The rule \"" + name + "\" of " + rule.origin() + " takes the place of the built-in one.");
                }
            }
        }
        return List.copyOf(byName.values());
    }

    private List<LoadedRule> load(Path path, Set<Path> seen) {
        try {
            List<Path> files = filesOf(path);
            List<Path> fresh = new ArrayList<>();
            for (Path file : files) {
                if (seen.add(file.toRealPath())) {
                    fresh.add(file);
                }
            }
            List<Path> jars = files.stream().filter(RuleLoader::isJar).toList();
            List<LoadedRule> rules = new ArrayList<>();
            Map<String, String> sources = new TreeMap<>();
            for (Path file : fresh) {
                if (isJar(file)) {
                    rules.addAll(RuleJar.load(file, jars, shown(file), timeLimit));
                } else {
                    sources.put(shown(file), Encodings.decode(Files.readAllBytes(file)));
                }
            }
            if (!sources.isEmpty()) {
                rules.addAll(
                        RuleJar.load(new RuleCache(environment).jarOf(sources, jars), jars, shown(path), timeLimit));
            }
            if (rules.isEmpty() && fresh.size() == files.size()) {
                throw new DoctorException(
                        shown(path) + " has no rules. A rule is a class that implements dev.bundledoctor.rule.Rule,"
                                + " or a static field that holds one. `doctor init rule NAME` writes an example.");
            }
            return rules;
        } catch (IOException failure) {
            throw new DoctorException(
                    "Cannot read the rules at " + shown(path) + ": " + Failures.describe(failure) + ".", failure);
        }
    }

    private List<Path> filesOf(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            if (Files.exists(path) && !isJar(path) && !path.toString().endsWith(".java")) {
                throw new DoctorException(
                        shown(path) + " is not a .jar, a .java file or a folder, so it holds no rules.");
            }
            return List.of(path);
        }
        try (Stream<Path> all = Files.walk(path.toRealPath())) {
            Path real = path.toRealPath();
            return all.map(file -> real.relativize(file).toString().replace('\\', '/'))
                    .filter(name -> name.matches(".*\\.(jar|java)")
                            && !name.matches("(.*/)?(\\.|node_modules/).*|.*Test\\.java"))
                    .sorted()
                    .map(path::resolve)
                    .toList();
        }
    }

    private static boolean isJar(Path file) {
        return file.toString().endsWith(".jar");
    }

    private String shown(Path path) {
        return path.startsWith(workingFolder) && !path.equals(workingFolder)
                ? workingFolder.relativize(path).toString()
                : path.toString();
    }

    private static String describe(LoadedRule rule) {
        return rule.holder().getName() + (rule.field().isEmpty() ? "" : "." + rule.field()) + " in " + rule.origin();
    }
}
