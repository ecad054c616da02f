package dev.bundledoctor.internal.edit;

import dev.bundledoctor.graph.Accuracy;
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
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One finding's edits, which are made together or not at all.
 *
 * @param byBuild the parsed bytes that it says it saves in each build for browsers that has the finding
 * @param onPages the same by page, where it says
 * @param isDeferral whether it only loads code later, so that the build stays as large
 * @param sharesSavings whether another repair may count some of the same bytes
 */
public record Repair(
        String label,
        String fingerprint,
        Map<TextFile, List<Suggestion.Fix>> edits,
        Map<String, Optional<Prediction>> byBuild,
        Map<Load, Prediction> onPages,
        boolean isDeferral,
        boolean sharesSavings) {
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
                Map.copyOf(onPages),
                data.isDeferral(),
                data.sharesSavings());
    }

    /** Adds what another finding expects of the same edits. They count once in each build. */
    Repair alsoFor(Finding finding) {
        Repair other = of(finding, edits);
        Map<String, Optional<Prediction>> builds = new HashMap<>(other.byBuild);
        builds.putAll(byBuild);
        Map<Load, Prediction> pages = new HashMap<>(other.onPages);
        pages.putAll(onPages);
        return new Repair(label, fingerprint, edits, Map.copyOf(builds), Map.copyOf(pages), isDeferral, sharesSavings);
    }

    /** Tells it from other tries. A finding may come back with edits to other files, as a library's index file does for the next page. */
    public List<String> attempt() {
        return Stream.concat(
                        Stream.of(fingerprint),
                        edits.values().stream()
                                .flatMap(List::stream)
                                .map(Suggestion.Fix::path)
                                .distinct()
                                .sorted())
                .toList();
    }

    /** Returns what it says it saves in all builds for browsers together. */
    Optional<Prediction> predicted() {
        return Prediction.sum(byBuild.values());
    }

    /** Returns the bytes that it says it saves, or 0 if it does not say. */
    long predictedBytes() {
        return predicted().map(Prediction::bytes).orElse(0L);
    }

    /** Returns what several say that they save together. Of those that share their savings, only the largest is promised. */
    static Optional<Prediction> together(List<Repair> repairs, Function<Repair, Optional<Prediction>> part) {
        List<Optional<Prediction>> parts = new ArrayList<>(repairs.stream()
                .filter(repair -> !repair.sharesSavings)
                .map(part)
                .toList());
        List<Prediction> shared = repairs.stream()
                .filter(Repair::sharesSavings)
                .flatMap(repair -> part.apply(repair).stream())
                .filter(one -> one.bytes() != 0)
                .toList();
        shared.stream()
                .max(Comparator.comparingLong(Prediction::bytes))
                .ifPresent(most -> parts.add(Optional.of(
                        shared.size() == 1
                                ? most
                                : new Prediction(most.bytes(), most.accuracy().and(Accuracy.AT_LEAST)))));
        return Prediction.sum(parts);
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
