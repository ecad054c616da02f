package dev.bundledoctor.rules.internal.lazy;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Accuracy;
import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlerTrait;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Trace;
import dev.bundledoctor.rules.internal.advice.Holds;
import dev.bundledoctor.rules.internal.advice.Toolchain;
import dev.bundledoctor.rules.internal.lazy.code.Flavour;
import dev.bundledoctor.rules.internal.lazy.code.OwnFiles;
import dev.bundledoctor.rules.internal.lazy.code.Taken;
import dev.bundledoctor.rules.internal.lazy.code.Wait;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Words one decision, and gives it its saving and its edits. */
record DecisionFinding(Decision decision, Gains gains, OwnFiles files, DecisionEdits edits) {
    /** Chosen by judgement. A package is named if it is at least one part in this many of what leaves. */
    private static final int NAMED_SHARE = 10;

    /** Chosen by judgement. A page that keeps most of its code may pay a few kB for having it in several files. */
    private static final int MOST_COST_OF_ROUTES = 10_000;

    static DecisionFinding of(Decision decision, OwnFiles files) {
        Gains gains = new Gains();
        for (LoadGraph graph : decision.graphs()) {
            graph.start.visitors().stream()
                    .collect(groupingBy(decision::cutFor, LinkedHashMap::new, toList()))
                    .values()
                    .forEach(alike -> gains.add(
                            alike,
                            decision.savingFor(alike.get(0), graph, files.build()),
                            LoaderCost.of(decision, graph.start, files)::takenFrom));
        }
        return new DecisionFinding(decision, gains, files, new DecisionEdits(decision, files));
    }

    /** A lazy route costs its visitors another round trip, which is wasted if an edit inside it wins nearly as much. */
    boolean isOutdoneBy(DecisionFinding other, long leastBytes) {
        return decision.isOfRoutes()
                && !other.decision.isOfRoutes()
                && other.edits.obstacle().isEmpty()
                && decision.lost().containsAll(other.decision.lost())
                && !gains.exceeds(other.gains, leastBytes);
    }

    boolean isBelowFold() {
        return decision.links().stream().flatMap(Link::waits).allMatch(Wait::isBelowFold);
    }

    /** Returns the modules that leave the page which gains most. */
    Set<BundleModule> lost() {
        return graph().lostWithout(decision.cutFor(gains.best().orElseThrow()));
    }

    Location location() {
        return heaviestFirst().get(0).first().location();
    }

    ReportData describe(List<DecisionFinding> others) {
        List<Link> links = heaviestFirst();
        Taken first = links.get(0).first();
        List<Location> places = links.stream()
                .flatMap(link -> link.uses().keySet().stream())
                .map(Taken::location)
                .distinct()
                .toList();
        String overlaps = Phrases.list(others.stream()
                .filter(other -> !other.equals(this) && overlaps(other))
                .map(other -> other.location().toString()));
        ReportData data = gains.addTo(
                        ReportData.of(headline(links)
                                + contents(links)
                                + gains.ofLandingPage()
                                + (overlaps.isEmpty()
                                        ? ""
                                        : " Some of the same code is behind " + overlaps
                                                + ", so their savings do not add up.")),
                        this::marked)
                .withDocument(first.script().source(), first.statement().node().range())
                .withIdentity(
                        first.origin().portablePath(), first.script().source().path())
                .withInstances(links.stream()
                        .map(link -> link.edge().from().portablePath() + " → "
                                + link.first().origin().portablePath())
                        .toList())
                .withSuggestion(Advice.forUse(
                                first, links.get(0).waits().findFirst().orElseThrow(), Flavour.of(first, files))
                        + gains.hold()
                                .map(hold -> " " + Holds.advice(hold, files.build()))
                                .orElse("")
                        + (maySplitNothing() ? " esbuild splits code only with `splitting: true`." : ""));
        ReportData shared = overlaps.isEmpty() ? data : data.withSharedSavings();
        ReportData listed =
                places.size() < 2 ? shared : shared.withTrace(new Trace("All " + places.size() + " imports", places));
        return edits.obstacle()
                .map(found -> found.explain(listed))
                .orElseGet(() -> listed.withUnsafeEdits(edits.all()));
    }

    private boolean overlaps(DecisionFinding other) {
        Set<BundleModule> shared = new HashSet<>(decision.lost());
        shared.retainAll(other.decision.lost());
        return graph().weightOf(shared) > 0;
    }

    private LoadGraph graph() {
        return decision.graphs().stream()
                .filter(graph -> graph.start.visitors().contains(gains.best().orElseThrow()))
                .findFirst()
                .orElseThrow();
    }

    private List<Link> heaviestFirst() {
        LoadGraph graph = graph();
        Set<BundleModule> lost = lost();
        return decision.links().stream()
                .map(link -> Map.entry(
                        link,
                        graph.weightOf(graph.behind(link).stream()
                                .filter(lost::contains)
                                .toList())))
                .sorted(Map.Entry.<Link, Long>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    private String headline(List<Link> links) {
        String page = gains.best().orElseThrow().name();
        String names = Phrases.list(links.stream().map(DecisionFinding::nameOf));
        boolean isOne = links.stream().map(DecisionFinding::nameOf).distinct().count() == 1;
        if (decision.isOfRoutes()) {
            return "The first load of " + page + " holds routes that it does not show. " + names
                    + (isOne ? " can" : " can each") + " load when a visitor goes there.";
        }
        boolean restsOnVisit = links.stream().anyMatch(Link::restsOnVisit);
        String reason;
        if (links.stream().flatMap(Link::waits).allMatch(wait -> wait.kind() == Wait.Kind.ACTION)) {
            reason = restsOnVisit
                    ? "none of your code that uses " + (isOne ? "it" : "them") + " ran in the visit"
                    : (isOne ? "it is" : "they are") + " used only after a visitor acts";
        } else if (isBelowFold()) {
            reason = (isOne ? "it is" : "they are") + " far below the first screen";
        } else if (links.stream().flatMap(Link::waits).anyMatch(Wait::isBelowFold)) {
            reason = (isOne ? "it is" : "they are") + " not on the first screen";
        } else {
            reason = (isOne ? "it " : "they ")
                    + (restsOnVisit
                            ? "did not render in the visit"
                            : (isOne ? "is" : "are") + " not shown until a visitor acts");
        }
        return "The first load of " + page + " holds " + names + ", but " + reason + ".";
    }

    private static String nameOf(Link link) {
        Taken taken = link.first();
        return taken.origin().isOwnCode() ? taken.binding().local() : Graphs.ownerName(taken.origin());
    }

    private String contents(List<Link> links) {
        LoadGraph graph = graph();
        Set<BundleModule> lost = lost();
        Set<String> named = links.stream().map(DecisionFinding::nameOf).collect(toSet());
        String packages = Phrases.list(lost.stream()
                .filter(module -> !module.isOwnCode())
                .collect(groupingBy(Graphs::ownerName, TreeMap::new, Collectors.summingLong(graph::weightOf)))
                .entrySet()
                .stream()
                .filter(owner ->
                        owner.getValue() * NAMED_SHARE >= graph.weightOf(lost) && !named.contains(owner.getKey()))
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .map(Map.Entry::getKey));
        return packages.isEmpty() ? "" : " That also takes off " + packages + ".";
    }

    /** Source maps often leave out style sheets, which leave with their components. */
    private Size marked(Size size) {
        boolean hidesStyles = gains.best().flatMap(Start.Visitor::page).stream()
                        .flatMap(page -> page.assets().stream())
                        .anyMatch(asset -> asset.type() == AssetType.CSS
                                && asset.chunks().stream()
                                        .allMatch(chunk -> chunk.modules().isEmpty()))
                && lost().stream()
                        .anyMatch(module -> module.path().matches(".*\\.(css|scss|less)")
                                || (files.has(module) && OwnFiles.textOf(module).contains("<style")));
        boolean mayBeEatenUp = decision.isOfRoutes() && size.rank() < MOST_COST_OF_ROUTES;
        Accuracy more =
                maySplitNothing() || mayBeEatenUp ? Accuracy.AT_MOST : hidesStyles ? Accuracy.AT_LEAST : Accuracy.CLOSE;
        return size.withAccuracy(measure -> more == Accuracy.CLOSE
                ? size.accuracy(measure)
                : size.accuracy(measure).isBound() ? size.accuracy(measure).and(more) : more);
    }

    private boolean maySplitNothing() {
        Build build = files.build();
        return build.traits().contains(BundlerTrait.FIXED_CHUNKS)
                && Toolchain.of(build) == Toolchain.PLAIN
                && build.chunkGraph().chunks().stream().allMatch(Chunk::isInitial);
    }
}
