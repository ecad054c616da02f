package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.Location;
import dev.bundledoctor.internal.emitted.SourceNames;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.tools.sourcemap.Origins;
import dev.bundledoctor.internal.tools.sourcemap.SourceMap;
import dev.bundledoctor.js.Position;
import dev.bundledoctor.js.Range;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Takes places in an emitted file back to the modules' sources, through its source map. */
final class AssetOrigins {
    private AssetOrigins() {}

    static List<Optional<Location>> of(BuildModel build, int index, List<Position> places) {
        AssetFacts asset = build.facts.assets().get(index);
        try {
            Optional<SourceMap> map = build.emitted.map(asset, build.emitted.read(asset), false);
            if (map.isPresent()) {
                Origins origins = new Origins(map.get());
                SourceNames names = build.placement.namesIn(index);
                List<Optional<String>> paths =
                        map.get().sources().stream().map(names::pathOf).toList();
                return places.stream()
                        .map(place -> origins.at(place)
                                .flatMap(origin -> paths.get(origin.source())
                                        .map(path -> Location.of(
                                                build.project.shown(path),
                                                new Range(origin.position(), origin.position())))))
                        .toList();
            }
        } catch (IOException unusable) {
            build.emitted.noteUnusableMap(asset, unusable);
        }
        return Collections.nCopies(places.size(), Optional.empty());
    }
}
