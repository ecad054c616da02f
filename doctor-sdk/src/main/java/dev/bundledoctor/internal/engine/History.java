package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.check.config.BaselineFile;
import dev.bundledoctor.internal.check.lint.Baseline;
import dev.bundledoctor.internal.check.lint.LintResult;
import dev.bundledoctor.internal.check.lint.Linter;
import dev.bundledoctor.internal.check.lint.Subject;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.internal.tools.support.Words;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a check is compared with: an earlier build, and a baseline of known findings. */
public record History(
        @Nullable String base,
        boolean allowMissingBase,
        @Nullable String baseline,
        boolean updateBaseline) {
    public static final History NONE = new History(null, false, null, false);

    public History withBase(String file, boolean mayBeMissing) {
        return new History(file, mayBeMissing, baseline, updateBaseline);
    }

    public History withBaseline(String file, boolean isUpdated) {
        return new History(base, allowMissingBase, file, isUpdated);
    }

    Stream<String> files() {
        return Stream.concat(Stream.ofNullable(base), Stream.ofNullable(baseline));
    }

    /** Tells whether this is a first run that may go without its base. */
    boolean waivesBase(Console console, Notes notes) {
        if (base == null || base.equals(Inputs.STANDARD_INPUT) || Files.exists(console.resolve(base))) {
            return false;
        }
        if (!allowMissingBase) {
            throw new DoctorException(
                    "The base " + base + " does not exist. Make it on the main branch with `doctor snapshot STATS -o "
                            + base + "`; until then, --allow-missing-base lets the gate run without it.");
        }
        notes.add("The base " + base + " does not exist yet, so nothing is compared.");
        return true;
    }

    /** Pairs each build with its base, and says which apps only one side has. */
    List<Subject> withBases(Loading.Loaded loaded, Inputs inputs, Notes notes) {
        if (base == null) {
            return Subjects.of(loaded);
        }
        List<BuildModel> bases = inputs.loadBase(base);
        Predicate<BuildModel> isStillThere = earlier -> loaded.members().stream()
                .anyMatch(member -> member.name().equals(earlier.app().name()));
        BasePairs pairs = new BasePairs(
                loaded.builds(),
                bases,
                (head, earlier) ->
                        head.app().isInWorkspace() && (earlier.app().isInWorkspace() || isStillThere.test(earlier)));
        bases.stream()
                .filter(earlier -> pairs.isGone(earlier)
                        && !isStillThere.test(earlier)
                        && !earlier.app().name().isEmpty())
                .forEach(earlier ->
                        notes.add("The base has the app " + earlier.app().name()
                                + (loaded.members().isEmpty() ? ", and this run has not." : ", which is gone.")));
        loaded.builds().stream()
                .filter(pairs::isNew)
                .forEach(head -> notes.add("The app " + head.app().name() + " is new: the base has no build of it."));
        Subject.Novelty ofNew = allowMissingBase ? Subject.Novelty.NEW_AND_ALLOWED : Subject.Novelty.NEW;
        return Subjects.of(loaded).stream()
                .map(subject -> subject.comparedWith(
                        pairs.baseOf(subject.build()), pairs.isNew(subject.build()) ? ofNew : Subject.Novelty.KNOWN))
                .toList();
    }

    Baseline readBaseline(Console console) {
        if (baseline == null && updateBaseline) {
            throw new DoctorException("--update-baseline needs a file to write: add --baseline doctor-baseline.json.");
        }
        if (baseline == null
                || (updateBaseline && console.resolve(baseline).toFile().length() == 0)) {
            return Baseline.EMPTY;
        }
        if (!Files.exists(console.resolve(baseline))) {
            throw new DoctorException(
                    "The baseline " + baseline + " does not exist. Add --update-baseline once to write it.");
        }
        return BaselineFile.read(console.resolve(baseline), baseline);
    }

    /** Writes the baseline if the user asked to update it, and returns the result as judged by the current baseline. */
    LintResult settle(Linter linter, LintResult checked, Console console, Notes notes) {
        if (baseline == null) {
            return checked;
        }
        if (!updateBaseline) {
            if (linter.acceptsUnseen()) {
                notes.add(
                        "The baseline has entries of format 1, which accept new imports and uses too. Run once with --update-baseline to record the present ones.");
            }
            if (checked.fixedFindings() > 0) {
                notes.add(Words.count(checked.fixedFindings(), "finding")
                        + " in the baseline no longer occur. To prune them, run this command again with --baseline "
                        + baseline + " --update-baseline.");
            }
            return checked;
        }
        LintResult accepted = linter.acceptFindings();
        BaselineFile.write(console.resolve(baseline), linter.baseline());
        notes.addAside("Wrote " + Words.count(linter.baseline().known().size(), "finding") + " to " + baseline + ".");
        return accepted;
    }
}
