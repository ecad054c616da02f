package dev.bundledoctor.internal.write.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;

import dev.bundledoctor.graph.Location;
import dev.bundledoctor.internal.tools.json.JsonOut;
import dev.bundledoctor.js.Range;
import dev.bundledoctor.rule.Detail;
import dev.bundledoctor.rule.Finding;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import dev.bundledoctor.rule.Suggestion;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** SARIF 2.1.0, with what GitHub code scanning needs: rule metadata, a place for every result, and fingerprints. */
public record Sarif(JsonOut out, RepositoryPaths paths, Function<RuleMeta<?>, String> summaries, String version) {

    public void write(Result result) {
        List<String> titles = result.rules().stream().map(RuleMeta::title).toList();
        out.object(() -> {
            out.put("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
            out.put("version", "2.1.0");
            out.objects("runs", List.of(result), run -> {
                out.object(
                        "tool",
                        () -> out.object("driver", () -> {
                            out.put("name", "Bundle Doctor");
                            out.put("version", version);
                            out.objects("rules", result.rules(), this::rule);
                        }));
                out.objects("invocations", List.of(result), this::invocation);
                out.put("columnKind", "utf16CodeUnits");
                out.objects(
                        "results",
                        result.findings(),
                        finding -> result(
                                finding, result, titles.indexOf(finding.rule().title())));
            });
        });
    }

    private void rule(RuleMeta<?> rule) {
        String summary = Optional.of(summaries.apply(rule))
                .filter(text -> !text.isEmpty())
                .orElse(rule.title());
        out.put("id", rule.title());
        out.put("shortDescription", text(summary));
        out.put("fullDescription", text(summary));
        out.put("help", text(summary + " Run `doctor rules " + rule.title() + "` for more."));
        rule.referenceUrl().filter(Detail::isWebUrl).ifPresent(url -> out.put("helpUri", url));
        out.put("defaultConfiguration", Map.of("level", level(rule.severity())));
        out.put(
                "properties",
                Map.of(
                        "tags",
                        Stream.concat(Stream.of(rule.category().toString()), rule.code().stream())
                                .toList()));
    }

    private void invocation(Result result) {
        out.put("executionSuccessful", result.verdict() != Result.Verdict.NO_VERDICT);
        Stream<Map.Entry<String, String>> unfinished = Stream.concat(
                        result.crashed().stream(), result.skipped().stream())
                .map(rule -> Map.entry(
                        FindingWords.blocking(result).contains(rule) ? "error" : "note",
                        rule.rule() + " did not finish. " + rule.reason()));
        out.objects(
                "toolExecutionNotifications",
                Stream.concat(unfinished, result.notes().stream().map(note -> Map.entry("warning", note)))
                        .toList(),
                notification -> {
                    out.put("level", notification.getKey());
                    message(notification.getValue());
                });
    }

    private void result(Finding finding, Result result, int ruleIndex) {
        Location place = paths.of(finding);
        Range range = place.range().orElse(Range.of(1, 1, 1, 1));
        out.put("ruleId", finding.rule().title());
        out.put("ruleIndex", ruleIndex);
        out.put("level", level(finding.severity()));
        message(FindingWords.full(finding, result));
        out.objects(
                "locations",
                List.of(place),
                location -> out.object("physicalLocation", () -> {
                    out.put("artifactLocation", Map.of("uri", uri(place.path())));
                    out.object("region", () -> region(range));
                }));
        if (finding.data().areEditsSafe() && !finding.data().edits().isEmpty()) {
            out.objects("fixes", List.of(finding), this::fix);
        }
        finding.data().data().ifPresent(data -> out.put("properties", Map.of("data", data)));
        // GitHub works out its own key, primaryLocationLineHash, and warns of any other value there.
        out.put("partialFingerprints", Map.of("bundleDoctor/v1", finding.fingerprint()));
    }

    private void fix(Finding finding) {
        Map<String, List<Suggestion.Fix>> byFile = finding.data().edits().stream()
                .collect(groupingBy(
                        edit -> paths.inRepository(finding.build(), edit.path()), TreeMap::new, Collectors.toList()));
        out.objects("artifactChanges", List.copyOf(byFile.entrySet()), file -> {
            out.put("artifactLocation", Map.of("uri", uri(file.getKey())));
            out.objects("replacements", file.getValue(), edit -> {
                out.object("deletedRegion", () -> region(edit.range()));
                out.put("insertedContent", Map.of("text", edit.newText()));
            });
        });
    }

    private void region(Range range) {
        out.put("startLine", range.start().line());
        out.put("startColumn", range.start().column());
        out.put("endLine", range.end().line());
        out.put("endColumn", range.end().column());
    }

    private void message(String text) {
        out.put("message", text(text));
    }

    /**
     * Escapes a message. Even in plain SARIF text, {@code [text](address)} is a link and <code>{0}</code> is a
     * placeholder.
     */
    private static Map<String, String> text(String text) {
        return Map.of("text", text.replace("](", "] (").replace("{", "{{").replace("}", "}}"));
    }

    private static String level(Severity severity) {
        return severity == Severity.ERROR ? "error" : "warning";
    }

    private static String uri(String path) {
        return URLEncoder.encode(path, UTF_8)
                .replace("+", "%20")
                .replace("%2F", "/")
                .replace("%40", "@");
    }
}
