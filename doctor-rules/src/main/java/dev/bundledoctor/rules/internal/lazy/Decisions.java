package dev.bundledoctor.rules.internal.lazy;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.rules.internal.lazy.code.Nodes;
import dev.bundledoctor.rules.internal.lazy.code.OwnFiles;
import dev.bundledoctor.rules.internal.lazy.code.Visits;
import dev.bundledoctor.rules.internal.support.Graphs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses the links to cut: all routes at once, and then the fewest links for each heavy package or module. */
final class Decisions {
    /** Chosen for speed. Only the heaviest of a load's packages and modules each get a search of their own. */
    private static final int MOST_TARGETS = 40;

    private record Candidate(Set<Link> links, Set<BundleModule> lost, long weight) {}

    private final List<LoadGraph> graphs;
    private final LoadEffects effects;
    private final Visits visits;
    private final long leastBytes;
    private final Set<String> routes;
    private final Map<List<Object>, Boolean> shown = new HashMap<>();
    private final List<Decision> chosen = new ArrayList<>();

    private Decisions(List<LoadGraph> graphs, OwnFiles files, Visits visits, long leastBytes) {
        this.graphs = graphs;
        this.effects = new LoadEffects(files);
        this.visits = visits;
        this.leastBytes = leastBytes;
        this.routes = Start.pagesOf(files.build()).stream().map(Page::route).collect(toSet());
    }

    static List<Decision> among(
            List<LoadGraph> graphs, OwnFiles files, Visits visits, long leastBytes, Predicate<Link> isAllowed) {
        Decisions all = new Decisions(graphs, files, visits, leastBytes);
        Optional<Decision> ofRoutes =
                all.ofRoutes(isAllowed.and(link -> link.obstacle().isEmpty())).or(() -> all.ofRoutes(isAllowed));
        for (boolean needsEdit : new boolean[] {true, false}) {
            graphs.forEach(graph -> all.choose(
                    graph,
                    ofRoutes,
                    isAllowed.and(link ->
                            !link.isRoute() && (!needsEdit || link.obstacle().isEmpty()))));
        }
        return Stream.concat(ofRoutes.stream(), all.chosen.stream()).toList();
    }

    /** A route that every page shows, as the outer layout is, gains nothing by waiting. */
    private Optional<Decision> ofRoutes(Predicate<Link> mayCut) {
        Set<Link> links = new LinkedHashSet<>();
        for (LoadGraph graph : graphs) {
            Set<Link> all = graph.links().stream()
                    .filter(Link::isRoute)
                    .filter(mayCut)
                    .collect(Collectors.toCollection(LinkedHashSet::new));
            Set<BundleModule> lost = graph.lostWithout(all);
            all.stream()
                    .filter(link -> graph.isWorthARequest(link)
                            && !Collections.disjoint(lost, link.targets())
                            && !hasEffects(graph, link, lost)
                            && graph.start.visitors().stream().anyMatch(visitor -> !isShown(link, visitor)))
                    .forEach(links::add);
        }
        return Optional.of(new Decision(
                        links,
                        losing(links),
                        visitor -> links.stream()
                                .filter(link -> isShown(link, visitor))
                                .collect(toSet())))
                .filter(unused -> !links.isEmpty());
    }

    /** Where a path is computed, and no visit tells, the first route of a table is taken to be the page's. */
    private boolean isShown(Link link, Start.Visitor visitor) {
        return shown.computeIfAbsent(
                List.of(link, visitor.route()),
                unused -> visitor.page()
                                .flatMap(page -> visits.hasRendered(
                                        link.first().origin(), link.first().exported(), page))
                                .orElse(false)
                        || link.waits()
                                .flatMap(wait -> wait.route().stream())
                                .anyMatch(route -> route.isComputed()
                                        ? !visitor.isVisited() && route.isFirst()
                                        : route.isOn(visitor.route(), routes)));
    }

    private void choose(LoadGraph graph, Optional<Decision> ofRoutes, Predicate<Link> isAllowed) {
        boolean isVisited = graph.start.visitors().stream().anyMatch(Start.Visitor::isVisited);
        Set<Link> usable = graph.links().stream()
                .filter(isAllowed)
                .filter(link -> isVisited || !link.restsOnVisit())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Set<BundleModule> reachable = graph.lostWithout(usable);
        usable.removeIf(link -> hasEffects(graph, link, reachable));
        Set<BundleModule> lost = graph.lostWithout(usable);
        if (graph.weightOf(lost) < leastBytes) {
            return;
        }
        SmallestCut cuts = new SmallestCut(graph, usable::contains);
        List<Candidate> candidates = targetsAmong(lost, usable, graph)
                .flatMap(target -> cuts.before(target).stream())
                .distinct()
                .map(links -> {
                    Set<BundleModule> gone = graph.lostWithout(links);
                    return new Candidate(links, gone, graph.weightOf(gone));
                })
                .sorted(Comparator.comparingLong(
                        candidate -> -candidate.weight() / candidate.links().size()))
                .toList();
        for (Candidate candidate : candidates) {
            // It must add enough to the other decisions, on a page that would still load the code once the routes are
            // lazy.
            Set<Link> earlier = chosen.stream()
                    .flatMap(decision -> decision.links().stream())
                    .collect(toSet());
            long added = candidate.links().stream()
                    .filter(link -> !earlier.contains(link))
                    .count();
            boolean matters = added > 0
                    && graph.start.visitors().stream()
                            .filter(visitor -> visitor.isVisited()
                                    || candidate.links().stream().noneMatch(Link::restsOnVisit))
                            .map(visitor -> ofRoutes.map(decision -> decision.cutFor(visitor))
                                    .orElse(Set.of()))
                            .distinct()
                            .anyMatch(otherRoutes -> {
                                Set<BundleModule> own = new HashSet<>(candidate.lost());
                                own.removeAll(graph.lostWithout(Stream.concat(earlier.stream(), otherRoutes.stream())
                                        .collect(toSet())));
                                return graph.weightOf(own) >= leastBytes * added;
                            });
            if (matters) {
                accept(candidate.links());
            }
        }
    }

    /** Decisions that change the same import statement or the same function become one, since that is one edit. So do those that add the same helper to a file. */
    private void accept(Set<Link> more) {
        Set<Link> links = new LinkedHashSet<>(more);
        boolean hasEdit = more.stream().allMatch(link -> link.obstacle().isEmpty());
        List<Decision> sharing = chosen.stream()
                .filter(other -> hasEdit && !Collections.disjoint(editedBy(other.links()), editedBy(more)))
                .toList();
        sharing.forEach(other -> links.addAll(other.links()));
        chosen.removeAll(sharing);
        // Of two changes for a person to make, one that is a part of the other says nothing new.
        chosen.removeIf(other -> links.containsAll(other.links())
                && other.links().stream().anyMatch(link -> link.obstacle().isPresent()));
        chosen.add(new Decision(links, losing(links), visitor -> Set.of()));
    }

    private static Set<Node> editedBy(Set<Link> links) {
        return links.stream()
                .flatMap(link -> Stream.concat(
                        link.uses().keySet().stream()
                                .map(taken -> taken.statement().node()),
                        link.waits()
                                .flatMap(wait -> wait.isBelowFold()
                                        ? Nodes.above(wait.use().node()).filter(outer -> outer.is("program"))
                                        : wait.function().stream())))
                .collect(toSet());
    }

    private List<LoadGraph> losing(Set<Link> links) {
        return graphs.stream()
                .filter(graph -> graph.weightOf(graph.lostWithout(links)) > 0)
                .toList();
    }

    private boolean hasEffects(LoadGraph graph, Link link, Set<BundleModule> lost) {
        return graph.behind(link).stream()
                .anyMatch(module -> lost.contains(module) && effects.isReliedOn(module, lost, !link.isRoute()));
    }

    private static Stream<Set<BundleModule>> targetsAmong(Set<BundleModule> lost, Set<Link> usable, LoadGraph graph) {
        Stream<Set<BundleModule>> packages =
                lost.stream().collect(groupingBy(Graphs::ownerName, LinkedHashMap::new, toSet())).values().stream()
                        .sorted(Comparator.comparingLong(modules -> -graph.weightOf(modules)))
                        .limit(MOST_TARGETS);
        Stream<Set<BundleModule>> imported = usable.stream()
                .filter(link -> lost.containsAll(link.targets()))
                .map(link -> Map.entry(link, graph.weightOf(graph.behind(link))))
                .sorted(Map.Entry.<Link, Long>comparingByValue().reversed())
                .limit(MOST_TARGETS)
                .map(weighed -> Set.copyOf(weighed.getKey().targets()));
        return Stream.concat(packages, imported).distinct();
    }
}
