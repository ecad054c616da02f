package dev.bundledoctor.internal.edit;

import dev.bundledoctor.graph.Measure;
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
import java.util.OptionalLong;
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
        OptionalLong predicted,
        Optional<Map<String, Long>> onPages) {

    /** The sizes are taken at once, since a rebuild overwrites the files that they come from. */
    static Repair of(Finding finding, Map<TextFile, List<Suggestion.Fix>> edits) {
        ReportData data = finding.data();
        Map<String, Long> onPages = new HashMap<>();
        Weights.pagesOf(finding.build())
                .forEach(page -> MissingDataException.attempt(() -> data.savingsOn(page))
                        .flatMap(size -> size)
                        .ifPresent(size ->
                                size.bytes(Measure.PARSED).ifPresent(bytes -> onPages.put(page.route(), bytes))));
        return new Repair(
                labelOf(finding),
                finding.fingerprint(),
                edits,
                data.savings().map(size -> size.bytes(Measure.PARSED)).orElse(OptionalLong.empty()),
                Optional.of(onPages).filter(known -> !known.isEmpty()));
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
