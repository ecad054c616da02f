package dev.bundledoctor.report;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Load;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.internal.engine.Report;
import dev.bundledoctor.internal.engine.ReportWriter;
import dev.bundledoctor.report.internal.Budgets;
import dev.bundledoctor.report.internal.HtmlReport;
import dev.bundledoctor.rule.Result;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Writes the report for a job, with budgets for first loads that the test names. */
record ReportPage(Optional<Budgets.Budget> ofEntries, Optional<Budgets.Budget> ofPages, boolean showsCode)
        implements ReportWriter, Budgets {
    static final ReportPage PLAIN = new ReportPage(Optional.empty(), Optional.empty(), false);

    private static Optional<Budget> budget(String limit) {
        return Optional.of(new Budget(ByteSize.parse(limit), Measure.PARSED));
    }

    ReportPage withEntryBudget(String limit) {
        return new ReportPage(budget(limit), ofPages, showsCode);
    }

    ReportPage withPageBudget(String limit) {
        return new ReportPage(ofEntries, budget(limit), showsCode);
    }

    ReportPage withCode() {
        return new ReportPage(ofEntries, ofPages, true);
    }

    Report at(String file) {
        return new Report(file, this);
    }

    @Override
    public void warmUp() {
        HtmlReport.warmUp();
    }

    @Override
    public void write(Result result, Function<Build, List<Object>> ruleOptions, Writer to) {
        HtmlReport.write(result, this, showsCode, to);
    }

    @Override
    public Optional<Budget> of(Build build, Entry entry, Load load) {
        return ofEntries.filter(budget -> load == Load.INITIAL);
    }

    @Override
    public Optional<Budget> of(Build build, Page page) {
        return ofPages;
    }
}
