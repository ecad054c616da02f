package dev.bundledoctor.rule;

import java.nio.file.Path;
import java.util.List;

/**
 * A finished run, as {@link Rule#onCheckEnd} sees it.
 *
 * @param <C> the record of the rule's options
 */
public interface CheckEndContext<C> {
    /** Returns the user's options, merged over the rule's default. */
    C ruleConfig();

    /** Returns the result of all checks on all builds. */
    Result result();

    /** Returns the files that the run has written, such as the report. */
    List<Path> files();

    /** Reports a finding, such as a failed upload. It counts in the verdict, and the files are written again with it. */
    void report(ReportData data);
}
