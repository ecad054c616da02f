package dev.bundledoctor.cli.internal.report;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.internal.engine.Report;
import dev.bundledoctor.internal.engine.ReportWriter;
import dev.bundledoctor.report.internal.HtmlReport;
import dev.bundledoctor.rule.Result;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;

/** Joins the report to the engine. */
public record HtmlPage(boolean showsCode) implements ReportWriter {
    /** For the service loader. */
    public HtmlPage() {
        this(false);
    }

    public static Report at(String file, boolean showsCode) {
        return new Report(file, new HtmlPage(showsCode));
    }

    @Override
    public void warmUp() {
        HtmlReport.warmUp();
    }

    @Override
    public void write(Result result, Function<Build, List<Object>> ruleOptions, Writer to) {
        HtmlReport.write(result, new RuleBudgets(ruleOptions), showsCode, to);
    }
}
