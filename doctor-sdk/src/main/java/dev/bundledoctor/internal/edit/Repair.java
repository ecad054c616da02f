package dev.bundledoctor.internal.edit;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.rule.Finding;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Suggestion;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * One finding's edits, which are made together or not at all.
 *
 * @param byBuild the parsed bytes that it says it saves in each build for browsers that has the finding
 * @param onPages the same by page, where it says
 */
public record Repair(
        String label,
        String fingerprint,
        Map<TextFile, List<Suggestion.Fix>> edits,
        Map<String, Optional<Prediction>> byBuild,
        Map<Load, Prediction> onPages) {

    /** The sizes are taken at once, since a rebuild overwrites the files that they come from. */
    static Repair of(Finding finding, Map<TextFile, List<Suggestion.Fix>> edits) {
        ReportData data = finding.data();
        Build build = finding.build();
        Map<Load, Prediction> onPages = new HashMap<>();
        Weights.pagesOf(build)
                .forEach(page -> MissingDataException.attempt(() -> data.savingsOn(page))
                        .flatMap(size -> size)
                        .flatMap(Prediction::of)
                        .ifPresent(saved -> onPages.put(Load.of(build, page.route()), saved)));
        return new Repair(
                labelOf(finding),
                finding.fingerprint(),
                edits,
                build.target() == Build.Target.BROWSER
                        ? Map.of(Load.nameOf(build), data.savings().flatMap(Prediction::of))
                        : Map.of(),
                Map.copyOf(onPages));
    }

    /** Adds what another finding expects of the same edits. They count once in each build. */
    Repair alsoFor(Finding finding) {
        Repair other = of(finding, edits);
        Map<String, Optional<Prediction>> builds = new HashMap<>(other.byBuild);
        builds.putAll(byBuild);
        Map<Load, Prediction> pages = new HashMap<>(other.onPages);
        pages.putAll(onPages);
        return new Repair(label, fingerprint, edits, Map.copyOf(builds), Map.copyOf(pages));
    }

    /** Returns what it says it saves in all builds for browsers together. */
    Optional<Prediction> predicted() {
        return Prediction.sum(byBuild.values());
    }

    /** Returns the bytes that it says it saves, or 0 if it does not say. */
    long predictedBytes() {
        return predicted().map(Prediction::bytes).orElse(0L);
    }

    static String labelOf(Finding finding) {
        return finding.rule().title()
                + finding.data().location().map(place -> " at " + place).orElse("");
    }

    /** Returns the edits of several, by file. */
    static Map<TextFile, List<Suggestion.Fix>> merged(List<Repair> repairs) {
        Map<TextFile, List<Suggestion.Fix>> all = new TreeMap<>(Comparator.comparing(file -> file.path));
        repairs.forEach(repair -> repair.edits.forEach((file, edits) ->
                all.computeIfAbsent(file, unused -> new ArrayList<>()).addAll(edits)));
        return all;
    }

    public List<String> fileNames() {
        return edits.keySet().stream().map(TextFile::name).sorted().toList();
    }
}
