package dev.bundledoctor.internal.read.ingest.webpack;

import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.internal.facts.ImportFacts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Merges all the reasons that the stats give for one import. */
final class ImportUses {
    /** One reason. */
    record Use(int to, ReasonType type, String request, RawLoc loc, boolean isLive) {}

    private static final Comparator<Use> BY_PLACE = Comparator.comparingInt(
                    (Use use) -> use.loc().line())
            .thenComparingInt(use -> use.loc().column())
            .thenComparingInt(use -> use.request().length())
            .thenComparing(Use::request)
            .thenComparingInt(Use::to);

    private final List<Integer> live = new ArrayList<>(1);
    private Use best;
    private ImportFacts.Use most = ImportFacts.Use.SIDE_EFFECTS;
    private boolean reexports;
    private boolean importsBindings;

    ImportUses(Use first) {
        best = first;
        count(first);
    }

    void add(Use use) {
        boolean isStatement = use.type().isStatement();
        if (isStatement == best.type().isStatement() ? BY_PLACE.compare(use, best) < 0 : isStatement) {
            best = use;
        }
        count(use);
    }

    ImportFacts facts(int from, Dependency.Kind kind, UnaryOperator<String> clean, @Nullable String rspackVersion) {
        return new ImportFacts(
                from,
                best.to(),
                live.size() == 1 ? List.of(live.get(0)) : List.copyOf(new TreeSet<>(live)),
                new ImportFacts.Statement(
                        reexports && !importsBindings ? Dependency.Kind.REEXPORT : kind,
                        clean.apply(best.request()),
                        best.loc().toRange(rspackVersion)),
                most);
    }

    private void count(Use use) {
        if (use.isLive()) {
            if (live.isEmpty() || live.get(live.size() - 1) != use.to()) {
                live.add(use.to());
            }
            most = use.type().use().compareTo(most) > 0 ? use.type().use() : most;
        }
        reexports |= use.type().kind() == Dependency.Kind.REEXPORT;
        importsBindings |=
                use.type().kind() == Dependency.Kind.IMPORT && !use.type().isStatement();
    }
}
