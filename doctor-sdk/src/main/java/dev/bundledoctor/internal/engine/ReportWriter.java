package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.rule.Result;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;

/** Writes the HTML report, whose template engine the SDK does not depend on. */
public interface ReportWriter {
    /** Loads what {@link #write} needs. It runs on another thread while the stats are read. */
    void warmUp();

    /** Writes the page; {@code ruleOptions} gives those of the rules that ran on a build, which hold the budgets. */
    void write(Result result, Function<Build, List<Object>> ruleOptions, Writer to);
}
