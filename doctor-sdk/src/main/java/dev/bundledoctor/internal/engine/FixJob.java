package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.check.config.Config;
import dev.bundledoctor.internal.check.lint.ActiveRule;
import dev.bundledoctor.internal.check.lint.LintResult;
import dev.bundledoctor.internal.check.lint.LintSettings;
import dev.bundledoctor.internal.check.lint.Linter;
import dev.bundledoctor.internal.edit.BuildCommand;
import dev.bundledoctor.internal.edit.Disk;
import dev.bundledoctor.internal.edit.FixText;
import dev.bundledoctor.internal.edit.Patch;
import dev.bundledoctor.internal.edit.Plan;
import dev.bundledoctor.internal.edit.Proof;
import dev.bundledoctor.internal.edit.Recovery;
import dev.bundledoctor.internal.edit.Repair;
import dev.bundledoctor.internal.edit.Weights;
import dev.bundledoctor.internal.edit.Workbench;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.files.TemporaryFolder;
import dev.bundledoctor.internal.tools.support.Words;
import dev.bundledoctor.internal.write.format.Style;
import dev.bundledoctor.internal.write.format.TerminalText;
import dev.bundledoctor.rule.Result;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Makes the findings' edits. No rule's hook runs, so nothing is uploaded.
 *
 * @param proof the command that builds, if the edits are to be held against it
 * @param visiting how the pages are visited, if the edits are to be held against those too
 */
public record FixJob(
        List<String> stats,
        Reading reading,
        RuleChoice rules,
        boolean isDryRun,
        boolean takesUnsafe,
        Optional<String> proof,
        Optional<Visiting> visiting) {

    public void run(Session session) {
        run(session, Disk.real());
    }

    public void run(Session session, Disk disk) {
        Console console = session.console();
        if (proof.isPresent() && (isDryRun || stats.contains(Inputs.STANDARD_INPUT))) {
            throw new DoctorException(
                    "--prove edits files and reads the build again, so it goes with neither --dry-run nor standard input.");
        }
        if (visiting.isPresent() && proof.isEmpty()) {
            throw new DoctorException(
                    "--visit compares the pages before and after a build. Add --prove with the command that builds.");
        }
        visiting.ifPresent(how -> how.findBrowser(console));
        RestoreJob.rootsOf(reading, console).forEach(root -> Recovery.requireNothingLeft(root, disk));
        List<ActiveRule<?>> active = activeRules(session);
        Optional<BuildCommand> command =
                proof.map(text -> new BuildCommand(text, console.workingFolder(), console.environment()));
        command.ifPresent(build -> buildAsItIs(build, console));
        Optional<PageWatch> watch = visiting.map(how -> PageWatch.start(how, stats, reading, session));
        LintResult result = check(linter(session, active).forFixing());
        result.builds().stream()
                .flatMap(build -> build.root().stream())
                .forEach(root -> Recovery.requireNothingLeft(root, disk));
        long statsWrittenAt = stats.stream()
                .map(console::resolve)
                .filter(Files::isRegularFile)
                .mapToLong(file -> file.toFile().lastModified())
                .max()
                .orElse(0);
        Plan plan = new Plan(result.counted(), takesUnsafe, statsWrittenAt);
        FixText text =
                new FixText(isDryRun ? console.err() : console.out(), new Style(!isDryRun && console.isColoured()));
        text.reasons("Left", plan.summaryOfLeft());
        text.reasons(
                "Not checked",
                Stream.concat(result.crashed().stream(), result.notablySkipped().stream())
                        .map(rule -> rule.rule() + ": " + rule.reason())
                        .toList());
        if (plan.repairs().isEmpty()) {
            text.out().println("Nothing to edit.");
        } else if (isDryRun) {
            printPatch(plan.repairs(), text, console);
        } else if (command.isPresent()) {
            prove(
                    plan.repairs(),
                    Weights.of(result, plan.repairs()),
                    group -> rebuild(command.get(), watch, group, plan, active, console),
                    disk,
                    text,
                    console);
        } else {
            try (Workbench bench = new Workbench(plan.repairs(), disk, console::tell)) {
                bench.show(plan.repairs());
                bench.keep();
            }
            text.repairs("Fixed", plan.repairs());
        }
    }

    private List<ActiveRule<?>> activeRules(Session session) {
        Config config = Inputs.open(session, reading).config();
        return rules.configure(session, rules.load(session, config), config);
    }

    private Linter linter(Session session, List<ActiveRule<?>> active) {
        Inputs inputs = Inputs.open(session, reading);
        LintSettings settings = new LintSettings(rules.timeLimit(), Integer.MAX_VALUE, inputs.measures(), true, true);
        return new Linter(inputs.load(stats), active, settings, session.notes);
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

    /** The build at hand may be old, or made another way, and so no measure of what the edits win. */
    private static void buildAsItIs(BuildCommand command, Console console) {
        console.tell("Building with no edits.");
        command.run().ifPresent(failure -> {
            throw new DoctorException("`" + command.text() + "` fails before any edit. Mend that first.\n" + failure);
        });
    }

    private static void printPatch(List<Repair> repairs, FixText text, Console console) {
        text.reasons(
                "Left",
                repairs.stream()
                        .filter(repair -> !Patch.holds(repair))
                        .map(repair -> repair.label() + ": a patch cannot hold a file that is not UTF-8.")
                        .toList());
        List<Repair> held = repairs.stream().filter(Patch::holds).toList();
        Path folder = Patch.folderFor(held, console.workingFolder());
        if (!LocalPaths.real(console.workingFolder()).equals(Optional.of(folder))) {
            console.tell("Apply this patch in " + folder + ".");
        }
        String patch = Patch.of(held, folder);
        console.out().print(console.outIsTerminal() ? TerminalText.lines(patch) : patch);
    }

    private static void prove(
            List<Repair> repairs,
            Weights before,
            Function<List<Repair>, Proof.Rebuild> rebuild,
            Disk disk,
            FixText text,
            Console console) {
        text.out().flush();
        try (Workbench bench = new Workbench(repairs, disk, console::tell)) {
            Proof trial = new Proof(bench, before, rebuild);
            trial.run(repairs);
            text.reasons("Took back", trial.takenBack());
            text.repairs("Kept", trial.kept());
            if (!trial.kept().isEmpty()) {
                text.measurements(trial.kept(), before, trial.weights());
            }
        }
    }

    private Proof.Rebuild rebuild(
            BuildCommand command,
            Optional<PageWatch> watch,
            List<Repair> group,
            Plan plan,
            List<ActiveRule<?>> active,
            Console console) {
        console.tell(
                group.isEmpty()
                        ? "Building with what was kept."
                        : "Building with the edits of " + Words.count(group.size(), "finding") + ".");
        Optional<String> failure = command.run();
        if (failure.isPresent()) {
            return Proof.Rebuild.failed(failure.get());
        }
        // What was kept has been held against the pages already, so its visit only renews the record.
        Optional<String> change = watch.flatMap(PageWatch::change).filter(how -> !group.isEmpty());
        if (change.isPresent()) {
            return new Proof.Rebuild(Optional.empty(), change.get());
        }
        try (Session quiet = new Session(console.muted())) {
            Result result = check(linter(quiet, active));
            Optional<String> error = result.builds().stream()
                    .flatMap(build -> build.errors().stream())
                    .filter(one -> !one.isWarning())
                    .map(BuildError::summary)
                    .findFirst();
            return error.map(Proof.Rebuild::failed)
                    .orElseGet(() -> new Proof.Rebuild(Optional.of(Weights.of(result, plan.repairs())), ""));
        }
    }
}
