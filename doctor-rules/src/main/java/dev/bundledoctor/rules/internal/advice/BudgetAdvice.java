package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Hold;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rules.internal.support.Graphs;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Names the imports that would take the most off a load that is over its budget.
 *
 * @param holds what keeps code in the load although it is not needed there, or nothing if the load is not a first load
 * @param alone what one import saves the load
 * @param together what a removal of several saves it
 * @param words a saving as the finding states it
 */
public record BudgetAdvice(
        Optional<Function<Saving, List<Hold>>> holds,
        Function<Dependency, Size> alone,
        Function<Saving, Size> together,
        Function<Size, String> words) {
    /** Advises on the best {@code candidates}, and on the best package among {@code inLoad}. The finding stands at the first. */
    public ReportData addTo(
            ReportData finding, Build build, Stream<Dependency> candidates, Stream<Dependency> inLoad, int most) {
        List<Dependency> weighed = candidates.toList();
        List<Dependency> costliest =
                Graphs.heaviest(weighed.stream(), edge -> alone.apply(edge).rank(), most);
        Optional<JointImports> joint = JointImports.costliest(
                build,
                inLoad,
                together,
                costliest.isEmpty() ? 0 : alone.apply(costliest.get(0)).rank());
        ReportData data = joint.map(all -> advised(finding, all.describe(), all.saving(), holdOn(all.imports(), build)))
                .orElse(finding);
        for (Dependency edge : costliest) {
            data = advised(
                    data, edge.request() + " at " + edge.location(), alone.apply(edge), holdOn(List.of(edge), build));
        }
        // An import whose code is all held saves nothing, so it is not among the costliest.
        Stream<List<Dependency>> changes = Stream.concat(
                joint.map(JointImports::imports).stream(),
                Stream.concat(
                                costliest.stream(),
                                Graphs.heaviest(weighed.stream(), Graphs::likelySaving, most).stream())
                        .distinct()
                        .map(List::of));
        data = adviceOnHolds(changes, build).map(data::withSuggestion).orElse(data);
        return joint.map(JointImports::imports).orElse(costliest).stream()
                .findFirst()
                .map(data::at)
                .orElse(data);
    }

    private ReportData advised(ReportData data, String what, Size saving, Optional<Hold> hold) {
        String action = holds.isPresent() && hold.isEmpty() ? "Remove or defer " : "Remove ";
        return data.withSuggestion(action + what + ": " + words.apply(saving) + ".");
    }

    /** Names the change of which the most is held back, and what holds it. */
    private Optional<String> adviceOnHolds(Stream<List<Dependency>> changes, Build build) {
        return changes.flatMap(imports -> holdOn(imports, build).map(hold -> Map.entry(imports.get(0), hold)).stream())
                .max(Comparator.comparingLong(held -> held.getValue().size().rank()))
                .map(held -> "To defer " + held.getKey().request() + ", change the chunks too. "
                        + Holds.advice(held.getValue(), build));
    }

    private Optional<Hold> holdOn(List<Dependency> imports, Build build) {
        return holds.flatMap(
                inLoad -> Holds.largest(inLoad.apply(build.moduleGraph().savingIfLazy(imports))));
    }
}
