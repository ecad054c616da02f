package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.check.config.BaselineFile;
import dev.bundledoctor.internal.check.lint.Baseline;
import dev.bundledoctor.internal.check.lint.LintResult;
import dev.bundledoctor.internal.check.lint.Linter;
import dev.bundledoctor.internal.check.lint.Subject;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.internal.tools.support.Words;
import java.nio.file.Files;
import java.util.List;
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

    List<Subject> withBases(List<Subject> subjects, Inputs inputs) {
        return base == null ? subjects : Subjects.withBases(subjects, inputs.loadBase(base));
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
