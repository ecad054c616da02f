package dev.bundledoctor.internal.check.lint;

import dev.bundledoctor.graph.Location;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.js.Range;
import dev.bundledoctor.rule.Detail;
import dev.bundledoctor.rule.ReportData;
import java.util.Optional;

/** Adds a code frame to a finding that has only a location, and a location to one that has only code to show. */
final class Frames {
    private Frames() {}

    /**
     * Returns the finding with its source attached. A finding at the position of a bundler's error is left alone,
     * because that position is in the code that the bundler parsed, which may not be the source.
     */
    static ReportData added(ReportData data, BuildModel build) {
        Optional<Range> range = data.location().flatMap(Location::range);
        if (range.isEmpty() && data.detail().orElse(null) instanceof Detail.CodeView view) {
            return data.location()
                            .filter(place -> !place.path().equals(view.path()))
                            .isPresent()
                    ? data
                    : data.at(placeOf(view, build));
        }
        if (range.isEmpty()
                || data.codeView().isPresent()
                || build.errors().stream().anyMatch(error -> error.location().equals(data.location()))) {
            return data;
        }
        return build.stages()
                .sources()
                .texts()
                .sourceAt(data.location().orElseThrow().path())
                .filter(source -> range.get().start().line() <= source.lineCount())
                .map(source -> data.withDocument(source, range.get()))
                .orElse(data);
    }

    /** A view of a loader's output has other lines than the file, so it places the finding at the file alone. */
    private static Location placeOf(Detail.CodeView view, BuildModel build) {
        boolean isOfTheFile = build.stages()
                .sources()
                .texts()
                .sourceAt(view.path())
                .map(source -> source.content().equals(view.content()))
                .orElse(true);
        return new Location(view.path(), view.ranges().stream().findFirst().filter(range -> isOfTheFile));
    }
}
