package dev.bundledoctor.internal.check.lint;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Location;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.rule.ReportData;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** Compares one run's findings with a baseline, to tell which are accepted and which have been fixed. */
final class Acceptance {
    private final Baseline baseline;
    private final Map<BuildModel, BuildMark> marks = new LinkedHashMap<>();
    private final Map<BuildModel, String> ids = new HashMap<>();

    Acceptance(Baseline baseline, List<Subject> subjects) {
        this.baseline = baseline;
        subjects.forEach(subject -> marks.put(subject.build(), BuildMark.of(subject.build())));
        record Match(BuildModel build, String id, int likeness) {}
        List<Match> matches = new ArrayList<>();
        marks.forEach((build, mark) -> new TreeMap<>(baseline.builds())
                .forEach((id, earlier) -> matches.add(new Match(build, id, mark.likeness(earlier)))));
        matches.sort(Comparator.comparingInt(Match::likeness).reversed());
        for (Match match : matches) {
            if (match.likeness() > 0 && !ids.containsValue(match.id())) {
                ids.putIfAbsent(match.build(), match.id());
            }
        }
        marks.forEach((build, mark) -> ids.putIfAbsent(build, freeId(mark)));
    }

    /** Tells whether the baseline accepts a finding. An error that failed the build is never accepted. */
    boolean covers(ReportedFinding finding) {
        return !finding.isFailure()
                && keyOf(finding)
                        .map(baseline.known()::get)
                        .filter(entry -> entry.covers(finding.data()))
                        .isPresent();
    }

    /**
     * Tells whether a finding with instances is accepted by an entry of format 1. That format records no instances, so
     * it accepts new instances too.
     */
    boolean coversUnseen(ReportedFinding finding) {
        return covers(finding)
                && !finding.data().instances().isEmpty()
                && keyOf(finding)
                        .map(baseline.known()::get)
                        .map(Baseline.Known::instances)
                        .isEmpty();
    }

    /** Returns the baseline's entries for these builds whose rule finished and no longer reports them. */
    Set<Baseline.Key> fixed(List<ReportedFinding> findings, BiPredicate<BuildModel, String> hasFinished) {
        Set<Baseline.Key> present =
                findings.stream().flatMap(finding -> keyOf(finding).stream()).collect(toSet());
        // Format 1 does not say which build an entry belongs to. Only a file that was written from this build alone is
        // sure to hold no entries of another build.
        boolean ownsOldEntries = marks.size() == 1
                && present.stream().anyMatch(key -> key.build().isEmpty());
        return baseline.known().entrySet().stream()
                .filter(entry -> !present.contains(entry.getKey()))
                .filter(entry -> marks.keySet().stream()
                        .anyMatch(build ->
                                hasFinished.test(build, entry.getValue().rule())
                                        && (entry.getKey().build().isEmpty()
                                                ? ownsOldEntries
                                                : entry.getKey().build().equals(ids.get(build)))))
                .map(Map.Entry::getKey)
                .collect(toSet());
    }

    /**
     * Returns a baseline that accepts these findings. The entries of other builds, and of rules that did not finish,
     * are kept, because nothing shows that they were fixed.
     */
    Baseline updated(List<ReportedFinding> findings, BiPredicate<BuildModel, String> hasFinished) {
        Map<Baseline.Key, Baseline.Known> next = new HashMap<>(baseline.known());
        next.keySet().removeAll(fixed(findings, hasFinished));
        for (ReportedFinding finding :
                findings.stream().filter(one -> !one.isFailure()).toList()) {
            ReportData data = finding.data();
            keyOf(finding).ifPresent(next::remove);
            next.put(
                    ownKey(finding),
                    new Baseline.Known(
                            finding.rule().title(),
                            data.location().map(Location::path).orElse(""),
                            data.message(),
                            data.amount(),
                            data.instances()));
        }
        Map<String, BuildMark> builds = new HashMap<>(baseline.builds());
        marks.forEach((build, mark) -> builds.put(ids.get(build), mark));
        builds.keySet()
                .retainAll(next.keySet().stream().map(Baseline.Key::build).collect(toSet()));
        return new Baseline(Map.copyOf(builds), Map.copyOf(next));
    }

    private Optional<Baseline.Key> keyOf(ReportedFinding finding) {
        return Stream.of(ownKey(finding), new Baseline.Key("", finding.fingerprint()))
                .filter(baseline.known()::containsKey)
                .findFirst();
    }

    private Baseline.Key ownKey(ReportedFinding finding) {
        return new Baseline.Key(
                requireNonNull(ids.get(finding.build())), finding.keys().inBuild());
    }

    private String freeId(BuildMark mark) {
        String stem = mark.name().isEmpty() ? "build" : mark.name();
        String id = stem;
        for (int number = 2; baseline.builds().containsKey(id) || ids.containsValue(id); number++) {
            id = stem + "-" + number;
        }
        return id;
    }
}
