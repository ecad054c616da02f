package dev.bundledoctor.cli.internal.command;

import dev.bundledoctor.cli.internal.report.HtmlPage;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.engine.CheckJob;
import dev.bundledoctor.internal.engine.Outputs;
import dev.bundledoctor.internal.engine.Report;
import dev.bundledoctor.internal.engine.Session;
import dev.bundledoctor.internal.engine.VisitJob;
import dev.bundledoctor.rule.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code analyze} and {@code check} share: the same rules, findings and exit code. */
abstract class GateCommand extends Subcommand {
    @Parameters(paramLabel = "STATS", arity = "0..*", description = InputOptions.STATS)
    private List<String> stats = List.of();

    @Mixin
    private InputOptions input = new InputOptions();

    @Mixin
    private RuleOptions rules = new RuleOptions();

    @Mixin
    private HistoryOptions history = new HistoryOptions();

    @Option(
            names = "--format",
            paramLabel = "NAME[=FILE]",
            description = "terminal (default), json, markdown, sarif, junit, github or gitlab. Repeatable.")
    private List<String> formats = new ArrayList<>();

    @Option(names = "--max-warnings", paramLabel = "N", description = "More warnings than this fail the gate.")
    private int maxWarnings = -1;

    @Option(names = "--no-source", description = "Leave source text out of every output.")
    private boolean noSource;

    @Option(names = "--code", description = "Put each module's source and shipped code into the report.")
    private boolean showsCode;

    @Option(names = "--visit", description = "Open the pages in a browser first, as doctor visit does.")
    private boolean visits;

    @Mixin
    private VisitOptions visit = new VisitOptions();

    final Report reportAt(String file) {
        return HtmlPage.at(file, showsCode);
    }

    /** Runs the gate, and returns its exit code. */
    final int check(Session session, Optional<Report> report, Outputs.Audience audience) {
        return check(session, report, audience, Optional.empty());
    }

    /** With {@code page}, the summary ranks by that page. */
    final int check(Session session, Optional<Report> report, Outputs.Audience audience, Optional<String> page) {
        if (showsCode && (noSource || report.isEmpty())) {
            throw new DoctorException(
                    noSource
                            ? "--code puts the source in, and --no-source leaves it out. Choose one."
                            : "--code is for the report. Name one with --html.");
        }
        visit.visitingIf(visits).ifPresent(how -> new VisitJob(stats, input.reading(), how).visit(session));
        Outputs outputs = new Outputs(formats, report, audience, !noSource, page);
        CheckJob.Outcome outcome = new CheckJob(
                        stats, input.reading(), rules.choice(), history.history(), outputs, maxWarnings)
                .run(session);
        if (rules.showsTimes()) {
            outcome.printTimes(session.console());
        }
        if (outcome.result().verdict() == Result.Verdict.FAILED && session.isUnderProof()) {
            session.note(
                    "The gate failed, but the exit code is 0: DOCTOR_PROVING says that `doctor fix --prove` runs this build.");
            return 0;
        }
        return switch (outcome.result().verdict()) {
            case PASSED -> 0;
            case FAILED -> 1;
            case NO_VERDICT -> 2;
        };
    }
}
