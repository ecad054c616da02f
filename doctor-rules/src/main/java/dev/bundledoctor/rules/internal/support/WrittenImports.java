package dev.bundledoctor.rules.internal.support;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Position;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Tells how the author wrote an import, which a compiler or a bundler may report as another kind. */
public final class WrittenImports {
    private final Map<BundleModule, NavigableMap<Position, Js.Import>> byStart = new HashMap<>();

    /** Returns the kind of the import that stands at an edge's place in the source, if both are known. */
    public Optional<Js.Import.Kind> kindOf(Dependency edge) {
        return edge.location()
                .range()
                .flatMap(place -> Optional.ofNullable(byStart.computeIfAbsent(edge.from(), WrittenImports::read)
                                .lowerEntry(place.end()))
                        .map(Map.Entry::getValue)
                        .filter(written -> written.node().range().end().compareTo(place.start()) > 0)
                        .map(Js.Import::kind));
    }

    private static NavigableMap<Position, Js.Import> read(BundleModule module) {
        NavigableMap<Position, Js.Import> imports = new TreeMap<>();
        module.sourceFile()
                .ifPresent(file -> file.imports()
                        .forEach(written -> imports.put(written.node().range().start(), written)));
        return imports;
    }
}
