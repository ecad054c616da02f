package dev.bundledoctor.internal.write.format;

import dev.bundledoctor.graph.Location;
import dev.bundledoctor.rule.Finding;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rule.Severity;
import java.io.PrintWriter;
import java.util.stream.Stream;

/** Workflow commands, which GitHub Actions shows on the lines of a pull request. */
public record GithubAnnotations(PrintWriter out, RepositoryPaths paths) {

    public void write(Result result) {
        for (Finding finding : result.findings()) {
            Location place = paths.of(finding);
            String range = place.range()
                    .map(known -> ",line=" + known.start().line() + ",endLine="
                            + known.end().line()
                            + (known.start().line() == known.end().line()
                                    ? ",col=" + known.start().column() + ",endColumn="
                                            + known.end().column()
                                    : ""))
                    .orElse("");
            command(
                    finding.severity() == Severity.ERROR ? "error" : "warning",
                    "file=" + property(place.path()) + range + ",",
                    finding.rule().title(),
                    FindingWords.full(finding, result));
        }
        Stream.concat(result.crashed().stream(), result.notablySkipped().stream())
                .forEach(rule -> command(
                        FindingWords.blocking(result).contains(rule) ? "error" : "notice",
                        "",
                        rule.rule() + " did not finish",
                        rule.reason()));
        result.notes().forEach(note -> command("notice", "", "Bundle Doctor", note));
        out.println(TerminalText.line(result.summary()));
    }

    private void command(String level, String properties, String title, String message) {
        out.println("::" + level + " " + properties + "title=" + property(title) + "::" + data(message));
    }

    private static String data(String text) {
        return TerminalText.lines(text).replace("%", "%25").replace("\n", "%0A");
    }

    private static String property(String text) {
        return data(text).replace(":", "%3A").replace(",", "%2C");
    }
}
