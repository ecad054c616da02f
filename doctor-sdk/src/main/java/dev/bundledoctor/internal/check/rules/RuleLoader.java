package dev.bundledoctor.internal.check.rules;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.check.config.RuleOrigin;
import dev.bundledoctor.internal.check.script.ScriptFiles;
import dev.bundledoctor.internal.check.script.ScriptRules;
import dev.bundledoctor.internal.check.script.Surroundings;
import dev.bundledoctor.internal.tools.support.Encodings;
import dev.bundledoctor.internal.tools.support.Failures;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.rule.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Loads the installed rules, and those in the files, folders and packages that the user named. It looks nowhere else. */
public record RuleLoader(Surroundings around, Supplier<ScriptRules> scripts, Notes notes) {
    private static final String IN_JAVA =
            "a class that implements dev.bundledoctor.rule.Rule, or a static field that holds one";
    private static final String IN_SCRIPTS = "an export that defineRule has made";

    /** Returns the rules by name. A custom rule takes the place of a built-in one of its name. */
    public List<LoadedRule> load(List<Rule<?>> installed, List<RuleOrigin> named) {
        Map<String, LoadedRule> byName = new TreeMap<>();
        for (Rule<?> rule : installed) {
            LoadedRule loaded = LoadedRule.builtIn(rule);
            if (byName.put(loaded.meta().title(), loaded) != null) {
                throw new DoctorException(
                        "Two rules are named \"" + loaded.meta().title() + "\". Rename or remove one.");
            }
        }
        Set<Path> seen = new HashSet<>();
        for (RuleOrigin origin : named) {
            for (LoadedRule rule : load(origin, seen)) {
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

    private List<LoadedRule> load(RuleOrigin origin, Set<Path> seen) {
        Path path = origin.path();
        try {
            if (Files.isDirectory(path)) {
                return loadFolder(path, seen);
            }
            if (!Files.exists(path) && ScriptFiles.isPackage(origin.words(), origin.folder())) {
                return required(scripts.get().ofPackage(origin.words(), origin.folder()), origin.words());
            }
            if (ScriptFiles.isScript(path)) {
                return seen.add(path.toRealPath())
                        ? required(scripts.get().ofFile(path, shown(path)), shown(path))
                        : List.of();
            }
            if (Files.exists(path) && !RuleFolder.isJava(path.toString())) {
                throw new DoctorException(shown(path)
                        + " is not a .jar, a .java file, a .js or .ts file or a folder, so it holds no rules.");
            }
            boolean isNew = !seen.contains(path.toRealPath());
            List<LoadedRule> rules = loadJava(List.of(path), shown(path), seen);
            if (rules.isEmpty() && isNew) {
                throw noRules(shown(path), IN_JAVA);
            }
            return rules;
        } catch (IOException failure) {
            String cure = Files.exists(path) || origin.words().matches("[./].*|.*\\.\\w+")
                    ? ""
                    : " If that is an npm package, install it.";
            throw new DoctorException(
                    "Cannot read the rules at " + shown(path) + ": " + Failures.describe(failure) + "." + cure,
                    failure);
        }
    }

    private List<LoadedRule> loadFolder(Path path, Set<Path> seen) throws IOException {
        RuleFolder folder = RuleFolder.at(path);
        int seenBefore = seen.size();
        List<LoadedRule> rules = loadJava(folder.java(), shown(path), seen);
        boolean hasRules =
                !rules.isEmpty() || seen.size() - seenBefore < folder.java().size();
        List<Path> strays = new ArrayList<>(folder.strays());
        for (Path file : folder.scripts()) {
            ScriptRules.Exports exports = seen.add(file.toRealPath())
                    ? scripts.get().ofFile(file, shown(file))
                    : new ScriptRules.Exports(List.of(), true);
            exports.fresh().forEach(rule -> rules.add(LoadedRule.of(rule, shown(file))));
            hasRules |= exports.hasRules();
            if (!exports.hasRules()) {
                strays.add(file);
            }
        }
        for (Path stray : strays) {
            if (!folder.isHelper(stray)) {
                notes.add(shown(stray) + " is passed over, as it is no rule. A rule is a .java file, a jar, or "
                        + IN_SCRIPTS + " in a .js or .ts file.");
            }
        }
        if (!hasRules) {
            throw noRules(shown(path), IN_SCRIPTS + ", " + IN_JAVA);
        }
        return rules;
    }

    private List<LoadedRule> loadJava(List<Path> files, String origin, Set<Path> seen) throws IOException {
        List<Path> jars = files.stream().filter(RuleLoader::isJar).toList();
        List<LoadedRule> rules = new ArrayList<>();
        Map<String, String> sources = new TreeMap<>();
        for (Path file : files) {
            if (!seen.add(file.toRealPath())) {
                continue;
            }
            if (isJar(file)) {
                rules.addAll(RuleJar.load(file, jars, shown(file), around.timeLimit()));
            } else {
                sources.put(shown(file), Encodings.decode(Files.readAllBytes(file)));
            }
        }
        if (!sources.isEmpty()) {
            rules.addAll(RuleJar.load(
                    new RuleCache(around.environment()).jarOf(sources, jars), jars, origin, around.timeLimit()));
        }
        return rules;
    }

    private static List<LoadedRule> required(ScriptRules.Exports exports, String origin) {
        if (!exports.hasRules()) {
            throw noRules(origin, IN_SCRIPTS);
        }
        return exports.fresh().stream().map(rule -> LoadedRule.of(rule, origin)).toList();
    }

    private static DoctorException noRules(String origin, String what) {
        return new DoctorException(
                origin + " has no rules. A rule is " + what + ". `doctor init rule NAME` writes an example.");
    }

    private static boolean isJar(Path file) {
        return file.toString().endsWith(".jar");
    }

    private String shown(Path path) {
        Path folder = around.workingFolder();
        if (path.toString().endsWith(ScriptFiles.HOST_SUFFIX)) {
            return "the plugin's options";
        }
        return path.startsWith(folder) && !path.equals(folder)
                ? folder.relativize(path).toString()
                : path.toString();
    }

    private static String describe(LoadedRule rule) {
        return !rule.isJava()
                ? "one in " + rule.origin()
                : rule.holder().getName() + (rule.field().isEmpty() ? "" : "." + rule.field()) + " in " + rule.origin();
    }
}
