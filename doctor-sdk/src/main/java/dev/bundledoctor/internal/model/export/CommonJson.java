package dev.bundledoctor.internal.model.export;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.tools.json.JsonOut;
import dev.bundledoctor.js.Position;
import dev.bundledoctor.js.Range;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The shapes that every JSON output shares. */
public record CommonJson(JsonOut out, Set<Measure> measures) {
    public static final int SCHEMA_VERSION = 1;

    public void size(String key, Size size) {
        out.object(key, () -> sizeMembers(size));
    }

    public void sizeMembers(Size size) {
        size.toMap(measures).forEach(out::put);
    }

    public void location(String key, Optional<Location> location) {
        out.optional(key, location, this::locationMembers);
    }

    public void locationMembers(Location location) {
        location.toMap().forEach(out::put);
    }

    public void rangeMembers(Range range) {
        out.object("start", () -> positionMembers(range.start()));
        out.object("end", () -> positionMembers(range.end()));
    }

    private void positionMembers(Position position) {
        out.put("line", position.line());
        out.put("column", position.column());
    }

    public static Optional<String> appOf(Build build) {
        return Optional.of(build.app().name()).filter(name -> !name.isEmpty());
    }

    public void owners(String key, Map<String, Size> sizes) {
        out.objects(key, sizes.entrySet(), owner -> {
            out.put("name", owner.getKey());
            size("size", owner.getValue());
        });
    }
}
