package dev.bundledoctor;

import dev.bundledoctor.internal.engine.CheckJob;
import dev.bundledoctor.internal.engine.Console;
import dev.bundledoctor.internal.engine.History;
import dev.bundledoctor.internal.engine.Outputs;
import dev.bundledoctor.internal.engine.Reading;
import dev.bundledoctor.internal.engine.RuleChoice;
import dev.bundledoctor.internal.engine.Session;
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
    private List<RuleChoice.Setting> settings = List.of();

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
        RuleChoice.Setting setting = RuleChoice.Setting.of(rule, severity, options);
        return with(copy -> copy.settings =
                Stream.concat(settings.stream(), Stream.of(setting)).toList());
    }

    /** Reads the builds, and runs the rules and their hooks. */
    public Result check() {
        List<String> inputs = List.of(stats.toString());
        Reading reading =
                Reading.PLAIN.withFolders(root == null ? null : root.toString(), dist == null ? null : dist.toString());
        RuleChoice choice = new RuleChoice(rules, List.of(), settings, RuleChoice.NONE.timeLimit());
        History history = new History(base == null ? null : base.toString(), false, null, false);
        return new CheckJob(inputs, reading, choice, history, Outputs.NONE, -1)
                .run(new Session(Console.silent()))
                .result();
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
