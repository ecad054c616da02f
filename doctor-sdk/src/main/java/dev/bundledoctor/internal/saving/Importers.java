package dev.bundledoctor.internal.saving;

import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.saving.flow.FlowGraph;
import dev.bundledoctor.internal.source.packages.Ownership;
import dev.bundledoctor.internal.tools.support.Indexes;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells why a module is in a build: which imports keep it, and which of the user's imports stand behind those. */
public final class Importers {
    private final BuildFacts build;
    private final Ownership ownership;
    private final Loads loads;
    private final Lazy<List<List<Integer>>> incoming;
    private final Lazy<int[]> firstImports;

    Importers(BuildFacts build, Ownership ownership, Loads loads) {
        this.build = build;
        this.ownership = ownership;
        this.loads = loads;
        int modules = build.modules().size();
        this.incoming = new Lazy<>(() -> Indexes.invert(modules, build.imports().size(), this::namedOrKeptBy));
        this.firstImports = new Lazy<>(() ->
                IntStream.rangeClosed(0, modules).map(build::firstImportFrom).toArray());
    }

    /** Returns the imports that name a module, and those that keep it from the other side of a barrel file. */
    public List<Integer> of(int module) {
        return incoming.get().get(module);
    }

    /** Returns the index of a module's first import. Its imports end where those of the next module start. */
    public int firstImportFrom(int module) {
        return firstImports.get()[module];
    }

    /** Returns the live imports of the whole build. */
    public FlowGraph graph() {
        return loads.whole().graph();
    }

    /** Returns the indexes of a module's own imports. */
    IntStream importsFrom(int module) {
        return IntStream.range(firstImportFrom(module), firstImportFrom(module + 1));
    }

    /** Tells whether an import outlived tree-shaking. */
    public boolean isActive(int edge) {
        return graph().reaches(ImportGraph.importNode(build, edge));
    }

    /** Returns the modules that an import keeps in the build. */
    public List<Integer> keptBy(int edge) {
        return isActive(edge) ? build.imports().get(edge).liveTargets() : List.of();
    }

    /** Returns the imports that keep a module in the build. */
    public List<Integer> keeping(int module) {
        return of(module).stream().filter(edge -> keeps(edge, module)).toList();
    }

    /**
     * Returns the imports that go when the user deletes this one's line. One file may be built into several modules, as
     * when Next.js builds it for both routers, and then each of them has the import.
     */
    List<Integer> onSameLineAs(int edge) {
        ImportFacts written = build.imports().get(edge);
        if (!ownership.isOwnCode(written.from()) || written.request().isEmpty()) {
            return List.of(edge);
        }
        return ownership.twinsOf(written.from()).stream()
                .flatMap(twin -> twin == written.from()
                        ? Stream.of(edge)
                        : importsFrom(twin)
                                .filter(other ->
                                        isSameLine(written, build.imports().get(other)))
                                .boxed())
                .toList();
    }

    /** Walks back from some imports, through third-party code, to the user's imports that lead to the {@code targets}. */
    public List<Integer> causesBehind(List<Integer> entering, Collection<Integer> targets) {
        Set<Integer> seen = new HashSet<>(targets);
        Set<Integer> causes = new TreeSet<>();
        Deque<Integer> pending = new ArrayDeque<>(entering);
        while (!pending.isEmpty()) {
            int edge = pending.pop();
            int importer = build.imports().get(edge).from();
            if (ownership.isOwnCode(importer) && !seen.contains(importer)) {
                causes.add(edge);
            } else if (seen.add(importer)) {
                pending.addAll(keeping(importer));
            }
        }
        return List.copyOf(causes);
    }

    /** Returns the imports on a shortest path from a graph's start to a module. */
    public List<Integer> chainTo(int module, FlowGraph graph) {
        return IntStream.of(graph.pathTo(ImportGraph.moduleNode(module)))
                .map(node -> ImportGraph.importAt(build, node))
                .filter(edge -> edge >= 0)
                .boxed()
                .toList();
    }

    /** Returns the one of some modules that is the fewest imports away from a graph's start. */
    public static int nearest(List<Integer> modules, FlowGraph graph) {
        return Collections.min(
                modules, Comparator.comparingInt(module -> graph.distance(ImportGraph.moduleNode(module))));
    }

    boolean keeps(int edge, int module) {
        return Collections.binarySearch(keptBy(edge), module) >= 0;
    }

    private static boolean isSameLine(ImportFacts one, ImportFacts other) {
        return one.request().equals(other.request())
                && one.kind() == other.kind()
                && Objects.equals(one.range(), other.range());
    }

    private List<Integer> namedOrKeptBy(int index) {
        ImportFacts edge = build.imports().get(index);
        return edge.liveTargets().contains(edge.to())
                ? edge.liveTargets()
                : Stream.concat(Stream.of(edge.to()), edge.liveTargets().stream())
                        .toList();
    }
}
