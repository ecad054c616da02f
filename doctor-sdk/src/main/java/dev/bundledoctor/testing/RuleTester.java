package dev.bundledoctor.testing;

import dev.bundledoctor.annotation.Experimental;
import dev.bundledoctor.internal.check.lint.ActiveRule;
import dev.bundledoctor.internal.check.lint.LintResult;
import dev.bundledoctor.internal.check.lint.LintSettings;
import dev.bundledoctor.internal.check.lint.Linter;
import dev.bundledoctor.internal.check.lint.Subject;
import dev.bundledoctor.internal.check.options.Binding;
import dev.bundledoctor.internal.check.options.Written;
import dev.bundledoctor.internal.engine.Pipeline;
import dev.bundledoctor.internal.engine.Subjects;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.read.load.BuildLoader;
import dev.bundledoctor.internal.read.load.FolderLoader;
import dev.bundledoctor.internal.read.load.ReadBuild;
import dev.bundledoctor.internal.tools.compress.Gzip;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.rule.Finding;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.Severity;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs one rule on one build, and fails on any finding, skip or crash that was not expected.
 *
 * <pre>{@code
 * RuleTester.of(new NoMoment())
 *     .on(TestBuild.of("import 'moment';").withPackage("moment", "2.30.1", ""))
 *     .finds("src/main.js:1: moment is");
 * }</pre>
 *
 * @param <C> the record of the rule's options
 */
public final class RuleTester<C> {
    private final Rule<C> rule;
    private final C config;
    private final Optional<TestBuild> base;

    /** What a rule did. Each method throws an {@link AssertionError} if that is not what it says. */
    public static final class Outcome {
        private final LintResult result;

        private Outcome(LintResult result) {
            this.result = result;
        }

        /** Expects no finding. */
        public void isSilent() {
            verify(List.of(), List.of());
        }

        /**
         * Expects one finding for each text, and no other. A text fits a finding if it is part of {@code path:line:
         * message}.
         *
         * @return the findings, in the order of the texts
         */
        public List<ReportData> finds(String first, String... more) {
            return verify(Stream.concat(Stream.of(first), Stream.of(more)).toList(), List.of());
        }

        /** Expects the rule to be skipped with this text in its reason, and to have these findings only. */
        public void skips(String reason, String... findings) {
            verify(List.of(findings), List.of(reason));
        }

        /** Expects a file to have this text once the edits of all findings, unsafe ones too, are made. */
        public Outcome fixes(String path, String expected) {
            String actual = afterFix(path);
            if (!actual.equals(expected)) {
                throw new AssertionError("After the fix, " + path + " is:\n" + actual + "\nExpected:\n" + expected);
            }
            return this;
        }

        /** Returns a file's text after those edits, which are not written. It must have some, and a script must still parse. */
        public String afterFix(String path) {
            Map<String, String> fixed = FixedFiles.of(result);
            String text = fixed.get(path);
            if (text == null || !result.crashed().isEmpty()) {
                throw new AssertionError(result.crashed().stream()
                        .findFirst()
                        .map(Outcome::describe)
                        .orElse("No finding edits " + path + ". Edited: " + fixed.keySet() + "."));
            }
            return text;
        }

        /** Returns all that the run gave, and asserts nothing. */
        @Experimental
        public Result result() {
            return result;
        }

        /** Returns the text of each file that the findings edit, after those edits. A script must still parse. */
        @Experimental
        public Map<String, String> fixedFiles() {
            return FixedFiles.of(result);
        }

        /** Returns the rule's notes. */
        public List<String> notes() {
            return result.notes();
        }

        private List<ReportData> verify(List<String> findings, List<String> skips) {
            List<String> problems = new ArrayList<>();
            result.crashed().forEach(crash -> problems.add(describe(crash)));
            pair("skip", skips, result.skipped(), Result.Unfinished::reason, problems);
            List<ReportData> found = pair(
                    "finding",
                    findings,
                    result.findings().stream().map(Finding::data).toList(),
                    Outcome::describe,
                    problems);
            if (!problems.isEmpty()) {
                throw new AssertionError(String.join("\n", problems));
            }
            return found;
        }

        /** The longest texts choose first, so that a short one does not take the only finding that fits a long one. */
        private static <T> List<T> pair(
                String noun,
                List<String> expected,
                List<T> actual,
                Function<T, String> describe,
                List<String> problems) {
            List<T> left = new ArrayList<>(actual);
            Map<Integer, T> paired = new TreeMap<>();
            IntStream.range(0, expected.size())
                    .boxed()
                    .sorted(Comparator.comparingInt(
                            index -> -expected.get(index).length()))
                    .forEach(index -> left.stream()
                            .filter(one -> describe.apply(one).contains(expected.get(index)))
                            .findFirst()
                            .ifPresentOrElse(
                                    one -> {
                                        left.remove(one);
                                        paired.put(index, one);
                                    },
                                    () -> problems.add("Missing " + noun + ": " + expected.get(index))));
            left.forEach(one -> problems.add("Unexpected " + noun + ": " + describe.apply(one)));
            return List.copyOf(paired.values());
        }

        private static String describe(Result.Unfinished crash) {
            return "The rule crashed. " + crash.reason();
        }

        private static String describe(ReportData data) {
            return data.location().map(place -> place + ": ").orElse("") + data.message();
        }
    }

    private RuleTester(Rule<C> rule, C config, Optional<TestBuild> base) {
        this.rule = rule;
        this.config = config;
        this.base = base;
    }

    /** Tests a rule with its default options. */
    public static <C> RuleTester<C> of(Rule<C> rule) {
        return new RuleTester<>(rule, rule.meta().defaultConfig(), Optional.empty());
    }

    /** Returns a tester with these options. */
    public RuleTester<C> withConfig(C options) {
        return new RuleTester<>(rule, options, base);
    }

    /** Returns a tester with these options, written as in the config file, merged over the default. */
    public RuleTester<C> withOptions(String json) {
        Written options =
                Written.inText(json, "The text of withOptions", Path.of("").toAbsolutePath());
        return withConfig(Binding.options(
                rule.meta().defaultConfig(), options, rule.meta().title()));
    }

    /** Returns a tester whose rule sees this as the base build. */
    public RuleTester<C> withBase(TestBuild earlier) {
        return new RuleTester<>(rule, config, Optional.of(earlier));
    }

    /** Runs the rule on a described build. */
    public Outcome on(TestBuild build) {
        Notes notes = new Notes();
        return run(List.of(build.build(notes)), notes);
    }

    /** Runs the rule on real stats, or on the build in a folder. */
    public Outcome on(Path stats) {
        Notes notes = new Notes();
        BuildLoader loader = new BuildLoader(null, null, Path.of("").toAbsolutePath(), Map.of(), notes, false);
        List<ReadBuild> read = Files.isDirectory(stats)
                ? new FolderLoader(loader)
                        .load(stats.toAbsolutePath().normalize())
                        .builds()
                : loader.load(stats, stats.toString(), bytes -> {});
        return run(new Pipeline(new Gzip(Gzip.DEFAULT_LEVEL), notes).models(read), notes);
    }

    private Outcome run(List<BuildModel> builds, Notes notes) {
        List<Subject> subjects = Subjects.withBases(
                Subjects.of(Map.of("stats", builds)),
                base.stream().map(earlier -> earlier.build(notes)).toList());
        Severity severity = rule.meta().severity() == Severity.ERROR ? Severity.ERROR : Severity.WARN;
        Linter linter = new Linter(
                subjects,
                List.of(new ActiveRule<>(rule, rule.meta(), severity, config, true)),
                LintSettings.DEFAULT,
                notes);
        LintResult checked = linter.forFixing().check();
        return new Outcome(linter.runHooks(checked, List.of()).orElse(checked));
    }
}
