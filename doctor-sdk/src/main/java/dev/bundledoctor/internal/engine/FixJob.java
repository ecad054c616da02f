package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.edit.BuildCommand;
import dev.bundledoctor.internal.edit.Disk;
import dev.bundledoctor.internal.edit.FixText;
import dev.bundledoctor.internal.edit.Patch;
import dev.bundledoctor.internal.edit.Recovery;
import dev.bundledoctor.internal.edit.Repair;
import dev.bundledoctor.internal.edit.Workbench;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.write.format.Style;
import dev.bundledoctor.internal.write.format.TerminalText;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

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
        Policies policies = new Policies(session, reading.config());
        RuleSets active = new RuleSets(session, rules, policies);
        FixText text =
                new FixText(isDryRun ? console.err() : console.out(), new Style(!isDryRun && console.isColoured()));
        Planner planner = new Planner(stats, reading, rules, policies, active, takesUnsafe, disk);
        if (proof.isPresent()) {
            new Proving(
                            planner,
                            new BuildCommand(proof.get(), console.workingFolder(), console.environment()),
                            visiting,
                            text,
                            session)
                    .run();
            return;
        }
        Planner.Planned planned = planner.plan(session);
        List<Repair> repairs = planned.plan().repairs();
        planned.sayWhatIsLeft(text);
        if (repairs.isEmpty()) {
            text.out().println("Nothing to edit.");
        } else if (isDryRun) {
            printPatch(repairs, text, console);
        } else {
            try (Workbench bench = new Workbench(repairs, disk, console::tell)) {
                bench.show(repairs);
                bench.keep();
            }
            text.repairs("Fixed", repairs);
        }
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
}
