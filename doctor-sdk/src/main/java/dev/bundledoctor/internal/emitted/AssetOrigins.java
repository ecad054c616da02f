package dev.bundledoctor.internal.emitted;

import dev.bundledoctor.graph.Location;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.tools.sourcemap.Origins;
import dev.bundledoctor.internal.tools.sourcemap.SourceMap;
import dev.bundledoctor.js.Position;
import dev.bundledoctor.js.Range;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Takes places in an emitted file back to the modules' sources, through its source map. */
public final class AssetOrigins {
    private AssetOrigins() {}

    public static List<Optional<Location>> of(Emitted emitted, ProjectFiles project, int index, List<Position> places) {
        AssetFacts asset = emitted.asset(index);
        try {
            Optional<SourceMap> map = emitted.files().map(asset, emitted.files().read(asset), false);
            if (map.isPresent()) {
                Origins origins = new Origins(map.get());
                SourceNames names = emitted.placement().namesIn(index);
                List<Optional<String>> paths =
                        map.get().sources().stream().map(names::pathOf).toList();
                return places.stream()
                        .map(place -> origins.at(place)
                                .flatMap(origin -> paths.get(origin.source())
                                        .map(path -> Location.of(
                                                project.shown(path), new Range(origin.position(), origin.position())))))
                        .toList();
            }
        } catch (IOException unusable) {
            emitted.files().noteUnusableMap(asset, unusable);
        }
        return Collections.nCopies(places.size(), Optional.empty());
    }
}
