package dev.bundledoctor.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.graph.ByteSize;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A history, as its template needs it. */
public record HistoryView(String summary, List<HistoryChart> charts, List<StepView> steps, List<String> skipped) {
    private static final int MOST_ROWS = 12;

    /** One commit's changes to one app. */
    public record StepView(
            String id, String title, String when, String size, boolean isGrowth, List<Section> sections) {}

    /** Some things that changed, and how many more did. */
    public record Section(String title, List<Row> rows, int more) {}

    /** One thing that changed. */
    public record Row(String what, String size) {}

    static HistoryView of(JsonNode history) {
        JsonNode points = history.path("points");
        List<JsonNode> steps = history.path("steps").valueStream().toList();
        return new HistoryView(
                points.size() + (points.size() == 1 ? " point" : " points") + ", from " + dayOf(points.path(0)) + " to "
                        + dayOf(points.path(points.size() - 1)),
                HistoryChart.of(points, steps),
                steps.stream().map(HistoryView::step).toList(),
                history.path("skipped")
                        .valueStream()
                        .map(file -> file.path("file").asText() + " is skipped. "
                                + Privacy.scrub(file.path("reason").asText()))
                        .toList());
    }

    private static StepView step(JsonNode step) {
        long bytes = step.at("/delta/parsed").asLong();
        return new StepView(
                idOf(step),
                step.path("title").asText(),
                dayOf(step)
                        + (step.path("commits").asInt() > 1
                                ? ", with all " + step.path("commits").asInt() + " commits since "
                                        + step.path("since").asText()
                                : ""),
                signed(bytes),
                bytes > 0,
                Stream.of(
                                section(
                                        "First loads",
                                        loadsOf(step).toList(),
                                        load -> new Row(
                                                (appOf(load) + " " + nameOf(load)).strip(),
                                                signed(load.at("/delta/parsed").asLong()))),
                                section(
                                        "Causes",
                                        step.path("causes").valueStream().toList(),
                                        HistoryView::cause),
                                section(
                                        "Packages, in the whole build",
                                        step.path("packages").valueStream().toList(),
                                        one -> new Row(
                                                one.path("name").asText(),
                                                signed(one.path("parsed").asLong()))))
                        .filter(section -> !section.rows().isEmpty())
                        .toList());
    }

    private static Row cause(JsonNode cause) {
        return new Row(
                Privacy.scrub(cause.path("text").asText()),
                signed(cause.path("parsed").asLong()));
    }

    private static Section section(String title, List<JsonNode> all, Function<JsonNode, Row> row) {
        return new Section(title, all.stream().limit(MOST_ROWS).map(row).toList(), Math.max(0, all.size() - MOST_ROWS));
    }

    /** An app's name may hold any character, so an anchor has only its bytes. */
    static String idOf(JsonNode step) {
        return "step-" + step.path("point").asInt() + "-"
                + HexFormat.of()
                        .formatHex(
                                appOf(loadsOf(step).findFirst().orElseThrow()).getBytes(UTF_8));
    }

    static Stream<JsonNode> loadsOf(JsonNode pointOrStep) {
        return Stream.concat(
                pointOrStep.path("pages").valueStream(),
                pointOrStep.path("entries").valueStream());
    }

    static String appOf(JsonNode load) {
        return load.path("app").asText("");
    }

    static String nameOf(JsonNode load) {
        return load.path("route").asText(load.path("name").asText())
                + (load.hasNonNull("build") ? " [" + load.path("build").asText() + "]" : "");
    }

    static String dayOf(JsonNode point) {
        return point.path("date").asText().replaceFirst("T.*", "");
    }

    static String signed(long bytes) {
        return (bytes < 0 ? "-" : "+") + new ByteSize(Math.abs(bytes));
    }
}
