package dev.bundledoctor.rules.internal.lazy;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rules.internal.lazy.code.OwnFiles;
import dev.bundledoctor.rules.internal.lazy.code.Visits;
import dev.bundledoctor.rules.internal.lazy.code.Waits;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds all that the first loads of a build could do without. */
public final class LazyFindings {
    /** Chosen by judgement. A change that a person has to work out, or that leaves a gap on the page, must win this many times as much as others. */
    private static final int BY_HAND = 3;

    private LazyFindings() {}

    public static List<ReportData> of(Build told, long leastBytes, Predicate<Dependency> isAllowed) {
        if (!told.has(Build.Part.ENTRIES) && told.chunkGraph().pages().isEmpty()) {
            return List.of();
        }
        Build build = told.withTracedImports();
        OwnFiles files = new OwnFiles(build);
        Visits visits = new Visits(files, Start.pagesOf(build));
        Links links = new Links(files, new Waits(files, visits));
        List<LoadGraph> graphs = Start.of(build).stream()
                .map(start -> new LoadGraph(start, links, files, leastBytes))
                .toList();
        List<DecisionFinding> large =
                Decisions.among(graphs, files, visits, leastBytes, link -> isAllowed.test(link.edge())).stream()
                        .map(decision -> DecisionFinding.of(decision, files))
                        .filter(finding -> finding.gains()
                                .reaches(
                                        finding.edits().obstacle().isEmpty() && !finding.isBelowFold()
                                                ? leastBytes
                                                : leastBytes * BY_HAND))
                        .toList();
        List<DecisionFinding> decisions = large.stream()
                .filter(finding -> large.stream().noneMatch(other -> finding.isOutdoneBy(other, leastBytes)))
                .toList();
        return Stream.of(
                        decisions.stream()
                                .map(finding -> finding.describe(decisions))
                                .toList(),
                        new PackageBarrels(graphs, files, leastBytes).find(isAllowed),
                        VariantTables.in(graphs, files, leastBytes * BY_HAND, isAllowed))
                .flatMap(List::stream)
                .toList();
    }
}
