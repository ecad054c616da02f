package dev.bundledoctor;

import dev.bundledoctor.internal.lint.ActiveRule;
import dev.bundledoctor.internal.lint.LintResult;
import dev.bundledoctor.internal.lint.LintSettings;
import dev.bundledoctor.internal.lint.Linter;
import dev.bundledoctor.internal.lint.RuleSetting;
import dev.bundledoctor.internal.lint.Subject;
import dev.bundledoctor.internal.load.BuildLoader;
import dev.bundledoctor.internal.load.Subjects;
import dev.bundledoctor.internal.support.Notes;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.Severity;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Analyses a build without the command line. It is immutable: each {@code with} method returns a copy.
 *
 * <pre>{@code
 * Result result = BundleDoctor.of(Path.of("dist/stats.json")).withRule(new NoMoment()).check();
 * }</pre>
 *
 * <p>Bad input and bad settings throw {@link dev.bundledoctor.graph.DoctorException}.
 */
public final class BundleDoctor {
    private final Path stats;
    private @Nullable Path root;
    private @Nullable Path dist;
    private @Nullable Path base;
    private List<Rule<?>> rules = List.of();
    private List<Map.Entry<String, RuleSetting>> settings = List.of();

    private BundleDoctor(Path stats) {
        this.stats = stats;
    }

    /** Starts from a stats file, with no rules. */
    public static BundleDoctor of(Path stats) {
        return new BundleDoctor(stats);
    }

    /** Names the project's folder. */
    public BundleDoctor withRoot(Path folder) {
        return with(copy -> copy.root = folder.toAbsolutePath().normalize());
    }

    /** Names the folder of the emitted files. */
    public BundleDoctor withDist(Path folder) {
        return with(copy -> copy.dist = folder.toAbsolutePath().normalize());
    }

    /** Names the stats or snapshot of an earlier build, for the rules that compare. */
    public BundleDoctor withBase(Path earlier) {
        return with(copy -> copy.base = earlier);
    }

    /** Adds a rule. */
    public BundleDoctor withRule(Rule<?> rule) {
        return with(copy ->
                copy.rules = Stream.concat(rules.stream(), Stream.of(rule)).toList());
    }

    /** Adds the rules that the class path offers as services: the built-in ones, if {@code doctor-rules} is on it. */
    public BundleDoctor withInstalledRules() {
        BundleDoctor all = this;
        for (Rule<?> rule : ServiceLoader.load(Rule.class)) {
            all = all.withRule(rule);
        }
        return all;
    }

    /** Sets a rule's severity and options, as an entry in the config file does. */
    public BundleDoctor withSetting(String rule, Severity severity, Map<String, ?> options) {
        Map.Entry<String, RuleSetting> setting = Map.entry(rule, new RuleSetting(severity, options));
        return with(copy -> copy.settings =
                Stream.concat(settings.stream(), Stream.of(setting)).toList());
    }

    /** Reads the builds, and runs the rules and their hooks. */
    public Result check() {
        Notes notes = new Notes();
        List<ActiveRule<?>> active = ActiveRule.configure(rules, settings, Severity.ERROR, notes);
        BuildLoader loader =
                new BuildLoader(root, dist, Path.of("").toAbsolutePath(), BuildLoader.DEFAULT_GZIP_LEVEL, notes);
        List<Subject> subjects =
                Subjects.of(Map.of(stats.toString(), loader.load(stats, stats.toString(), read -> {})));
        if (base != null) {
            subjects = Subjects.withBases(subjects, loader.forBase().load(base, base.toString(), read -> {}));
        }
        Linter linter = new Linter(subjects, active, LintSettings.DEFAULT, notes);
        LintResult checked = linter.check();
        return linter.runHooks(checked, List.of()).orElse(checked);
    }

    private BundleDoctor with(Consumer<BundleDoctor> change) {
        BundleDoctor copy = new BundleDoctor(stats);
        copy.root = root;
        copy.dist = dist;
        copy.base = base;
        copy.rules = rules;
        copy.settings = settings;
        change.accept(copy);
        return copy;
    }
}
