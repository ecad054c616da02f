package dev.bundledoctor.testing;

import dev.bundledoctor.internal.check.lint.LintResult;
import dev.bundledoctor.internal.edit.Plan;
import dev.bundledoctor.js.Js;
import java.util.Map;
import java.util.TreeMap;

/** Makes a run's edits as {@code doctor fix --unsafe} would, in memory. */
final class FixedFiles {
    private FixedFiles() {}

    /** Returns each edited file by its path. An edit that the command would refuse, or that breaks a script, fails. */
    static Map<String, String> of(LintResult result) {
        Plan plan = new Plan(
                result.counted().stream()
                        .filter(finding -> !finding.data().edits().isEmpty())
                        .toList(),
                true,
                Long.MAX_VALUE);
        if (!plan.left().isEmpty()) {
            throw new AssertionError("doctor fix would leave out " + String.join("\n", plan.left()));
        }
        Map<String, String> texts = new TreeMap<>();
        plan.preview().forEach((before, after) -> {
            if (after.path().matches(".*\\.[cm]?[jt]sx?")
                    && Js.parse(after).hasError()
                    && !Js.parse(before).hasError()) {
                throw new AssertionError("After the fix, " + after.path() + " does not parse:\n" + after.content());
            }
            texts.put(after.path(), after.content());
        });
        return texts;
    }
}
