package dev.bundledoctor.internal.source.tracing;

import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.EntryFacts;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.source.packages.Ownership;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the modules that a traced build starts from, which source maps do not name. */
final class TracedEntries {
    private static final Pattern USUAL_NAME = Pattern.compile("(src/)?(main|index)\\.[jt]sx?");

    private TracedEntries() {}

    static List<EntryFacts> of(BuildFacts build, Ownership ownership, List<ImportFacts> imports) {
        BitSet imported = new BitSet();
        imports.forEach(edge -> edge.liveTargets().forEach(imported::set));
        if (build.entries().isEmpty()) {
            // A page starts from whatever nothing imports. That misses a main file from which others import, such as a
            // store.
            List<Integer> mains = IntStream.range(0, build.modules().size())
                    .filter(module -> imported.get(module)
                            && USUAL_NAME
                                    .matcher(build.modules().get(module).path())
                                    .matches())
                    .boxed()
                    .toList();
            return List.of(new EntryFacts("main", mains, List.of(), List.of()));
        }
        return build.entries().stream()
                .map(entry -> new EntryFacts(
                        entry.id(),
                        entry.name(),
                        entry.initialChunks().stream()
                                .flatMap(chunk -> build.chunks().get(chunk).units().stream())
                                .flatMap(unit -> unit.modules().stream())
                                .filter(module -> !imported.get(module) && ownership.isOwnCode(module))
                                .distinct()
                                .toList(),
                        entry.initialChunks(),
                        entry.asyncChunks()))
                .toList();
    }
}
