package dev.bundledoctor.cli.internal.report;

import dev.bundledoctor.internal.engine.Report;
import dev.bundledoctor.internal.engine.ReportWriter;
import dev.bundledoctor.report.internal.Budgets;
import dev.bundledoctor.report.internal.HtmlReport;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rules.internal.EntrySizeLimit;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;

/** Joins the report to the engine, and to the rule whose budgets it draws. */
public final class HtmlPage implements ReportWriter {
    public static Report at(String file) {
        return new Report(file, new HtmlPage());
    }

    @Override
    public void warmUp() {
        HtmlReport.warmUp();
    }

    @Override
    public void write(Result result, List<Object> ruleOptions, Writer to) {
        Budgets budgets = (build, entry, load) -> ruleOptions.stream()
                .flatMap(options -> options instanceof EntrySizeLimit.Config config
                        ? config
                                .sizeLimit(build, entry, load)
                                .map(limit -> new Budgets.Budget(limit, config.measure()))
                                .stream()
                        : Stream.empty())
                .findFirst();
        HtmlReport.write(result, budgets, to);
    }
}
