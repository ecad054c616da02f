package dev.bundledoctor.internal.write.format;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.internal.tools.support.Words;
import dev.bundledoctor.rule.Detail;
import dev.bundledoctor.rule.Excerpt;
import dev.bundledoctor.rule.Finding;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rule.Severity;
import dev.bundledoctor.rule.Trace;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The build's own errors, the findings with their code frames, the rules that did not finish, and the verdict. */
public record FindingsText(PrintWriter out, Style style) {
    private static final String INDENT = "  ";
    private static final int MOST_WARNINGS = 5;
    private static final int MOST_STEPS = 12;

    public void write(Result result) {
        result.builds().forEach(build -> buildErrors(result.errors(build), buildTag(result, build)));
        result.findings().forEach(finding -> finding(finding, result));
        unfinished("crashed", result.crashed());
        unfinished("skipped", result.notablySkipped());
        String summary = TerminalText.line(result.summary());
        out.println(result.verdict() == Result.Verdict.PASSED ? style.green(summary) : style.red(summary));
    }

    private String buildTag(Result result, Build build) {
        return result.builds().size() > 1 ? style.dim("  [" + TerminalText.line(result.label(build)) + "]") : "";
    }

    private void buildErrors(List<BuildError> errors, String tag) {
        int warnings = 0;
        for (BuildError error : errors) {
            if (error.isWarning() && ++warnings > MOST_WARNINGS) {
                continue;
            }
            out.println((error.isWarning() ? style.yellow("bundler warning") : style.red("bundler error"))
                    + place(error.location())
                    + tag);
            out.println(INDENT + TerminalText.indented(error.message(), INDENT) + "\n");
        }
        if (warnings > MOST_WARNINGS) {
            out.println(Words.count(warnings - MOST_WARNINGS, "more bundler warning") + "; --format json lists all.\n");
        }
    }

    private void finding(Finding finding, Result result) {
        ReportData data = finding.data();
        String code = finding.rule()
                .code()
                .map(known -> " " + style.dim(TerminalText.line(known)))
                .orElse("");
        out.println((finding.severity() == Severity.ERROR ? style.red("error") : style.yellow("warn")) + " "
                + style.bold(finding.rule().title()) + code
                + place(data.location().map(place -> FindingWords.shown(place, finding.build(), result)))
                + buildTag(result, finding.build()));
        out.println(INDENT + TerminalText.indented(data.message(), INDENT));
        data.codeView().ifPresent(view -> frame(view, data));
        data.traces().forEach(this::trace);
        data.savingsText().ifPresent(saved -> out.println(INDENT + style.green("Saves " + saved + ".")));
        data.suggestions()
                .forEach(fix ->
                        out.println(INDENT + "Fix: " + TerminalText.indented(fix.description(), INDENT + "     ")));
        if (!data.edits().isEmpty()) {
            out.println(
                    INDENT + style.dim("`doctor fix" + (data.areEditsSafe() ? "" : " --unsafe") + "` makes the edit."));
        }
        if (data.detail().orElse(null) instanceof Detail.Link link) {
            out.println(INDENT + "See: " + TerminalText.line((link.description() + " " + link.link()).strip()));
        }
        FindingWords.owners(finding).ifPresent(words -> out.println(INDENT + TerminalText.line(words)));
        finding.rule().referenceUrl().ifPresent(url -> out.println(INDENT + "Rule: " + TerminalText.line(url)));
        out.println();
    }

    private void frame(Detail.CodeView view, ReportData data) {
        if (data.isTransformed() || !data.location().map(Location::path).equals(Optional.of(view.path()))) {
            out.println(INDENT
                    + style.dim(TerminalText.line(view.path()) + (data.isTransformed() ? ", after loaders" : "")));
        }
        List<Excerpt.Line> lines = Excerpt.of(view, 1).lines();
        int width = lines.stream()
                .mapToInt(line -> String.valueOf(line.number()).length())
                .max()
                .orElse(1);
        for (Excerpt.Line line : lines) {
            String number = String.valueOf(line.number());
            String before = TerminalText.line(line.before());
            String marked = TerminalText.line(line.marked());
            out.println(INDENT
                    + (line.isMarked() ? style.red(">") : " ")
                    + style.dim(" ".repeat(width - number.length() + 1) + number + " | ")
                    + before
                    + style.bold(marked)
                    + TerminalText.line(line.after()));
            if (line.isMarked()) {
                out.println(INDENT
                        + style.dim(" ".repeat(width + 2) + " | ")
                        + " ".repeat(before.length())
                        + style.red("^".repeat(Math.max(1, marked.length()))));
            }
        }
    }

    private void trace(Trace trace) {
        List<String> steps =
                new ArrayList<>(trace.steps().stream().map(Location::toString).toList());
        if (steps.size() > MOST_STEPS) {
            List<String> middle = steps.subList(MOST_STEPS / 2, steps.size() - MOST_STEPS / 2);
            String cut = "(" + middle.size() + " more in --format json)";
            middle.clear();
            middle.add(cut);
        }
        out.println(INDENT
                + TerminalText.line(trace.title())
                + (steps.isEmpty() ? "" : ": ")
                + style.dim(TerminalText.line(String.join(trace.title().startsWith("All ") ? ", " : " → ", steps))));
    }

    /** Prints the rules that crashed or were skipped. Rules with the same reason share a line. */
    private void unfinished(String what, List<Result.Unfinished> rules) {
        Map<String, List<Result.Unfinished>> byReason =
                rules.stream().collect(groupingBy(Result.Unfinished::reason, LinkedHashMap::new, Collectors.toList()));
        byReason.forEach((reason, same) -> {
            boolean blocks =
                    what.equals("crashed") || same.stream().anyMatch(rule -> rule.severity() == Severity.ERROR);
            out.println((blocks ? style.red(what) : style.dim(what)) + " "
                    + style.bold(same.stream().map(Result.Unfinished::rule).collect(joining(", "))));
            out.println(INDENT + TerminalText.indented(reason, INDENT) + "\n");
        });
    }

    private static String place(Optional<Location> location) {
        return location.map(known -> "  " + TerminalText.line(known.toString())
                        + known.range()
                                .map(range -> ":" + range.start().column())
                                .orElse(""))
                .orElse("");
    }
}
