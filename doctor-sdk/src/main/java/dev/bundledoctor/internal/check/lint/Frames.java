package dev.bundledoctor.internal.check.lint;

import dev.bundledoctor.graph.Location;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.js.Range;
import dev.bundledoctor.rule.ReportData;
import java.util.Optional;

/** Gives a finding that names only a place the code that stands there. */
final class Frames {
    private Frames() {}

    /** A bundler's own position is in the code that it parsed, which may not be the source. */
    static ReportData added(ReportData data, BuildModel build) {
        Optional<Range> range = data.location().flatMap(Location::range);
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
}
