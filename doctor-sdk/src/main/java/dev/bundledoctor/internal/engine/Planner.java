package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.check.lint.LintResult;
import dev.bundledoctor.internal.check.lint.LintSettings;
import dev.bundledoctor.internal.check.lint.Linter;
import dev.bundledoctor.internal.check.lint.Subject;
import dev.bundledoctor.internal.edit.Disk;
import dev.bundledoctor.internal.edit.FixText;
import dev.bundledoctor.internal.edit.Plan;
import dev.bundledoctor.internal.edit.Recovery;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.files.TemporaryFolder;
import dev.bundledoctor.rule.Result;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;

/** Reads the build as it is now, runs the rules, and plans their edits. */
record Planner(
        List<String> stats,
        Reading reading,
        RuleChoice rules,
        Policies policies,
        RuleSets active,
        boolean takesUnsafe,
        Disk disk) {
    /** A change to one of these can change the build, although no module has changed. */
    private static final String SETTINGS =
            "(?!(bundle-)?doctor\\.).*(\\.config\\.\\w+|package\\.json|angular\\.json|lock\\.\\w+|\\.lock|browserslistrc)";

    record Planned(LintResult result, Plan plan, long statsWrittenAt) {
        void sayWhatIsLeft(FixText text) {
            text.reasons("Left", plan.summaryOfLeft());
            text.reasons(
                    "Not checked",
                    Stream.concat(result.crashed().stream(), result.notablySkipped().stream())
                            .map(rule -> rule.rule() + ": " + rule.reason())
                            .toList());
        }

        /** Tells whether there is nothing to edit, and a new build could not change that. */
        boolean isInVain() {
            return plan.repairs().isEmpty()
                    && !plan.hasRefusals()
                    && result.subjects().stream().map(Subject::build).allMatch(this::isCurrent);
        }

        private boolean isCurrent(BuildModel build) {
            long builtAt =
                    Math.max(statsWrittenAt, build.stages().sources().texts().lastWrite());
            return build.has(Build.Part.MODULES)
                    && !build.facts().hasFailed()
                    && build.root()
                            .filter(root -> Stream.concat(
                                            build.moduleGraph().modules().stream()
                                                    .filter(BundleModule::isOwnCode)
                                                    .flatMap(
                                                            module -> LocalPaths.resolve(root, module.path()).stream()),
                                            Folders.named(root, SETTINGS))
                                    .allMatch(file -> file.toFile().lastModified() <= builtAt))
                            .isPresent();
        }
    }

    Planned plan(Session session) {
        Planned planned = planAgain(session);
        planned.result().builds().stream()
                .flatMap(build -> build.root().stream())
                .forEach(root -> Recovery.requireNothingLeft(root, disk));
        return planned;
    }

    /** Plans after a round of this run. Copies that the round could not clear away are then no reason to stop. */
    Planned planAgain(Session session) {
        LintResult result = check(linter(session).forFixing());
        long statsWrittenAt = stats.stream()
                .map(session.console()::resolve)
                .filter(Files::isRegularFile)
                .mapToLong(file -> file.toFile().lastModified())
                .max()
                .orElse(0);
        return new Planned(result, new Plan(result.counted(), takesUnsafe, statsWrittenAt), statsWrittenAt);
    }

    LintResult check(Session session) {
        return check(linter(session));
    }

    private Linter linter(Session session) {
        Inputs inputs = Inputs.open(session, reading, policies);
        LintSettings settings = new LintSettings(rules.timeLimit(), Integer.MAX_VALUE, inputs.measures(), true, true);
        return active.linter(inputs.load(stats), settings, session.notes);
    }

    private static LintResult check(Linter linter) {
        LintResult result = linter.check();
        // With no parser the rules find no edit, which would read as if there were none to make.
        result.skipped().stream()
                .map(Result.Unfinished::reason)
                .filter(TemporaryFolder::isCauseOf)
                .findFirst()
                .ifPresent(reason -> {
                    throw new DoctorException(reason);
                });
        return result;
    }
}
