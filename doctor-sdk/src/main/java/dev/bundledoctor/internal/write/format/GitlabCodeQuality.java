package dev.bundledoctor.internal.write.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.graph.Location;
import dev.bundledoctor.internal.tools.json.JsonOut;
import dev.bundledoctor.internal.tools.support.Digests;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rule.Severity;
import java.util.Map;
import java.util.stream.Stream;

/** GitLab's Code Quality report. A rule that blocks the verdict is an issue too, or the report would look clean. */
public record GitlabCodeQuality(JsonOut out, RepositoryPaths paths) {
    private record Issue(String rule, String description, String fingerprint, String severity, Location place) {}

    public void write(Result result) {
        Stream<Issue> findings = result.findings().stream()
                .map(finding -> new Issue(
                        finding.rule().title(),
                        FindingWords.message(finding, result)
                                + FindingWords.link(finding)
                                        .map(words -> " " + words)
                                        .orElse(""),
                        finding.fingerprint(),
                        finding.severity() == Severity.ERROR ? "major" : "minor",
                        paths.of(finding)));
        Stream<Issue> unfinished = FindingWords.blocking(result).stream()
                .map(rule -> new Issue(
                        rule.rule(),
                        rule.rule() + " did not finish. " + rule.reason(),
                        Digests.hex(rule.toString().getBytes(UTF_8), 16),
                        "blocker",
                        paths.manifest(result.builds().get(0))));
        Stream<Issue> notes = result.notes().stream()
                .map(note -> new Issue(
                        "note",
                        note,
                        Digests.hex(note.getBytes(UTF_8), 16),
                        "info",
                        paths.manifest(result.builds().get(0))));
        out.objects(Stream.concat(Stream.concat(unfinished, findings), notes).toList(), issue -> {
            out.put("description", issue.description());
            out.put("check_name", issue.rule());
            out.put("fingerprint", issue.fingerprint());
            out.put("severity", issue.severity());
            out.object("location", () -> {
                out.put("path", issue.place().path());
                out.put(
                        "lines",
                        Map.of(
                                "begin",
                                issue.place()
                                        .range()
                                        .map(range -> range.start().line())
                                        .orElse(1)));
            });
        });
    }
}
