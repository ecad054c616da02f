package dev.bundledoctor.internal.write.output;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Drops repeated imports. A file that is built in several layers has each of its imports once per layer, but the user
 * sees only one line.
 */
public final class ImportLines {
    private ImportLines() {}

    public static List<Dependency> distinct(List<Dependency> imports) {
        Map<List<Object>, BundleModule> first = new HashMap<>();
        return imports.stream()
                .filter(edge -> first.computeIfAbsent(
                                List.of(edge.reportedLocation(), edge.request(), edge.kind()), unused -> edge.from())
                        .equals(edge.from()))
                .toList();
    }
}
