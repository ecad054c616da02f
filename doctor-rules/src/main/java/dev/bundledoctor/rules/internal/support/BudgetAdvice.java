package dev.bundledoctor.rules.internal.support;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rule.ReportData;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Names the imports that would take the most off a load that is over its budget.
 *
 * @param action what to do with an import
 * @param alone what one import saves the load
 * @param together what a removal of several saves it
 * @param words a saving as the finding states it
 */
public record BudgetAdvice(
        String action,
        Function<Dependency, Size> alone,
        Function<Saving, Size> together,
        Function<Size, String> words) {
    /** Advises on the best {@code candidates}, and on the best package among {@code inLoad}. The finding stands at the first. */
    public ReportData addTo(
            ReportData finding, Build build, Stream<Dependency> candidates, Stream<Dependency> inLoad, int most) {
        List<Dependency> costliest =
                Graphs.heaviest(candidates, edge -> alone.apply(edge).rank(), most);
        Optional<JointImports> joint = JointImports.costliest(
                build,
                inLoad,
                together,
                costliest.isEmpty() ? 0 : alone.apply(costliest.get(0)).rank());
        ReportData data =
                joint.map(all -> advised(finding, all.describe(), all.saving())).orElse(finding);
        for (Dependency edge : costliest) {
            data = advised(data, edge.request() + " at " + edge.location(), alone.apply(edge));
        }
        return joint.map(JointImports::imports).orElse(costliest).stream()
                .findFirst()
                .map(data::at)
                .orElse(data);
    }

    private ReportData advised(ReportData data, String what, Size saving) {
        return data.withSuggestion(action + " " + what + ": " + words.apply(saving) + ".");
    }
}
