package dev.bundledoctor.internal.model.export;

import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.internal.tools.json.PlainValues;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives the parts of a build as maps, from the code that writes the JSON output. */
public final class Export {
    private static final Set<Measure> MEASURES = Set.of(Measure.SOURCE, Measure.PARSED, Measure.GZIP);

    private Export() {}

    public static Map<String, @Nullable Object> of(Measurable build, Consumer<BuildJson> members) {
        return PlainValues.object(out -> members.accept(new BuildJson(new CommonJson(out, MEASURES), build, true)));
    }
}
