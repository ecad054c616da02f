package dev.bundledoctor.internal.write.output;

import dev.bundledoctor.internal.check.history.Point;
import dev.bundledoctor.internal.check.history.Series;
import dev.bundledoctor.internal.check.history.Step;
import dev.bundledoctor.internal.check.history.Track;
import dev.bundledoctor.internal.facts.Commit;
import dev.bundledoctor.internal.model.export.CommonJson;
import dev.bundledoctor.internal.tools.json.JsonOut;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** Writes a history. */
public record HistoryJson(JsonOut out) {
    public void write(Series series) {
        out.object(() -> {
            out.put("schemaVersion", CommonJson.SCHEMA_VERSION);
            out.objects("points", series.points(), point -> {
                identity(point);
                out.put(
                        "files",
                        point.files().stream()
                                .map(file -> String.valueOf(file.getFileName()))
                                .toList());
                loads(
                        point.figures().entrySet(),
                        Map.Entry::getKey,
                        figure -> size(
                                "initial",
                                figure.getValue().load().parsed(),
                                figure.getValue().load().gzip()));
            });
            out.objects("steps", series.steps(), this::step);
            out.objects("skipped", series.skipped().entrySet(), file -> {
                out.put("file", file.getKey());
                out.put("reason", file.getValue());
            });
        });
    }

    private void step(Step step) {
        identity(step.point());
        out.put("point", step.index());
        out.put("since", step.since().title());
        out.put("commits", step.commits().stream().boxed().findFirst());
        size("delta", step.largest().parsed(), step.largest().gzip());
        loads(step.changes(), Step.Change::track, change -> size("delta", change.parsed(), change.gzip()));
        out.objects("packages", step.packages(), change -> {
            out.put("name", change.getKey());
            out.put("parsed", change.getValue());
        });
        out.objects("causes", step.causes(), cause -> {
            out.put("text", cause.text());
            new CommonJson(out, Set.of()).location("location", Optional.of(cause.location()));
            out.put("packages", cause.packages());
            out.put("parsed", cause.parsed());
        });
    }

    private void identity(Point point) {
        out.put("commit", point.commit().map(Commit::id));
        out.put("date", point.date().toString());
        out.put("subject", point.commit().map(Commit::subject));
        out.put("title", point.title());
    }

    private <T> void loads(Collection<T> all, Function<T, Track> trackOf, Consumer<T> size) {
        for (boolean isPage : List.of(true, false)) {
            out.objects(
                    isPage ? "pages" : "entries",
                    all.stream()
                            .filter(one -> trackOf.apply(one).isPage() == isPage)
                            .toList(),
                    one -> {
                        Track track = trackOf.apply(one);
                        out.put("app", track.app().isEmpty() ? null : track.app());
                        out.put("build", track.build().isEmpty() ? null : track.build());
                        out.put(isPage ? "route" : "name", track.name());
                        size.accept(one);
                    });
        }
    }

    private void size(String key, long parsed, OptionalLong gzip) {
        out.object(key, () -> {
            out.put("parsed", parsed);
            out.put("gzip", gzip);
        });
    }
}
