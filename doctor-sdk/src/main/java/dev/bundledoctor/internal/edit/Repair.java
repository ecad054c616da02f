package dev.bundledoctor.internal.edit;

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
 * @param predicted the parsed bytes that it says it saves
 * @param onPages the same by route, where it says
 */
public record Repair(
        String label,
        String fingerprint,
        Map<TextFile, List<Suggestion.Fix>> edits,
        Optional<Prediction> predicted,
        Optional<Map<String, Prediction>> onPages) {

    /** The sizes are taken at once, since a rebuild overwrites the files that they come from. */
    static Repair of(Finding finding, Map<TextFile, List<Suggestion.Fix>> edits) {
        ReportData data = finding.data();
        Map<String, Prediction> onPages = new HashMap<>();
        Weights.pagesOf(finding.build())
                .forEach(page -> MissingDataException.attempt(() -> data.savingsOn(page))
                        .flatMap(size -> size)
                        .flatMap(Prediction::of)
                        .ifPresent(saved -> onPages.put(page.route(), saved)));
        return new Repair(
                labelOf(finding),
                finding.fingerprint(),
                edits,
                data.savings().flatMap(Prediction::of),
                Optional.of(onPages).filter(known -> !known.isEmpty()));
    }

    /** Returns the bytes that it says it saves, or 0 if it does not say. */
    long predictedBytes() {
        return predicted.map(Prediction::bytes).orElse(0L);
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
