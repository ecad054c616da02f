package dev.bundledoctor.rules.internal.lazy;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlerTrait;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.rules.internal.lazy.code.OwnFiles;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The modules of one first load, parted into those that its first screen needs and those that only links lead to. A file
 * is read only if one of its imports leads to enough code that nothing else needs.
 */
final class LoadGraph {
    private static final Pattern ROUTES = Pattern.compile("<\\w*Route\\b|\\bpath['\"]?\\s*:");
    /** Chosen by judgement. A route with less source than this is not worth a request of its own. */
    private static final int LEAST_ROUTE_BYTES = 4000;

    /** A way from one module to another. It can be cut only if it has a link. */
    record Way(BundleModule from, BundleModule to, Optional<Link> link) {}

    final Start start;
    private final Links links;
    private final OwnFiles files;
    private final long leastBytes;
    private final Set<BundleModule> needed = new HashSet<>();
    private final Map<BundleModule, List<Way>> ways = new LinkedHashMap<>();
    private final List<Way> entering = new ArrayList<>();
    private final Set<Dependency> idle = new LinkedHashSet<>();
    private final Map<BundleModule, Boolean> declaresRoutes = new HashMap<>();

    LoadGraph(Start start, Links links, OwnFiles files, long leastBytes) {
        this.start = start;
        this.links = links;
        this.files = files;
        this.leastBytes = leastBytes;
        findNeeded();
        entering.removeIf(way -> needed.contains(way.to()));
        for (Deque<Way> pending = new ArrayDeque<>(entering); !pending.isEmpty(); ) {
            BundleModule module = pending.poll().to();
            if (!ways.containsKey(module)) {
                List<Way> own = module.dependencies().stream()
                        .flatMap(edge -> waysOf(edge).stream())
                        .filter(way -> !needed.contains(way.to()))
                        .toList();
                ways.put(module, own);
                pending.addAll(own);
            }
        }
    }

    /** Returns the ways from needed modules to the others. */
    List<Way> entering() {
        return entering;
    }

    List<Way> from(BundleModule module) {
        return ways.getOrDefault(module, List.of());
    }

    /** Returns the modules that only links lead to. */
    Set<BundleModule> optional() {
        return ways.keySet();
    }

    /** Returns the imports that take nothing but types. */
    Set<Dependency> idle() {
        return idle;
    }

    List<Link> links() {
        return Stream.concat(entering.stream(), ways.values().stream().flatMap(List::stream))
                .flatMap(way -> way.link().stream())
                .distinct()
                .toList();
    }

    /** Returns the modules that leave when these links are cut. */
    Set<BundleModule> lostWithout(Set<Link> cut) {
        Set<BundleModule> lost = new LinkedHashSet<>(ways.keySet());
        lost.removeAll(reachedBy(entering, cut));
        return lost;
    }

    /** Returns the optional modules behind a link. */
    Set<BundleModule> behind(Link link) {
        return reachedBy(
                link.targets().stream()
                        .filter(ways::containsKey)
                        .map(target -> new Way(link.edge().from(), target, Optional.empty()))
                        .toList(),
                Set.of());
    }

    long weightOf(Collection<BundleModule> modules) {
        return modules.stream().mapToLong(this::weightOf).sum();
    }

    /** Source bytes are known without reading any built file, and are enough to choose by. */
    long weightOf(BundleModule module) {
        return start.modules().contains(module) ? module.size().require(Measure.SOURCE) : 0;
    }

    boolean isWorthARequest(Link link) {
        return weightOf(behind(link)) >= LEAST_ROUTE_BYTES;
    }

    private Set<BundleModule> reachedBy(List<Way> first, Set<Link> cut) {
        Set<BundleModule> reached = new LinkedHashSet<>();
        for (Deque<Way> pending = new ArrayDeque<>(first); !pending.isEmpty(); ) {
            Way way = pending.poll();
            if (way.link().filter(cut::contains).isEmpty() && reached.add(way.to())) {
                pending.addAll(from(way.to()));
            }
        }
        return reached;
    }

    /** Libraries are settled first, so that an import which leads only to needed ones is not looked into. */
    private void findNeeded() {
        Deque<BundleModule> pending = new ArrayDeque<>(start.roots());
        Deque<Dependency> undecided = new ArrayDeque<>();
        while (!pending.isEmpty() || !undecided.isEmpty()) {
            if (pending.isEmpty()) {
                for (Way way : waysOf(undecided.poll())) {
                    way.link().ifPresentOrElse(link -> entering.add(way), () -> pending.add(way.to()));
                }
            } else if (needed.add(pending.peek())) {
                BundleModule module = pending.poll();
                for (Dependency edge : module.dependencies()) {
                    if (files.has(module)) {
                        undecided.add(edge);
                    } else {
                        pending.addAll(targetsOf(edge));
                    }
                }
            } else {
                pending.poll();
            }
        }
    }

    private List<Way> waysOf(Dependency edge) {
        List<BundleModule> targets = targetsOf(edge);
        boolean isCandidate = edge.kind() == Dependency.Kind.IMPORT
                && files.has(edge.from())
                && !targets.isEmpty()
                && leadsToMore(
                        targets,
                        declaresRoutes.computeIfAbsent(
                                        edge.from(),
                                        module -> ROUTES.matcher(OwnFiles.textOf(module))
                                                .find())
                                ? LEAST_ROUTE_BYTES
                                : leastBytes);
        Links.Split split = isCandidate ? links.of(edge, targets) : new Links.Split(List.of(), targets);
        if (isCandidate && split.needed().isEmpty() && split.waiting().stream().allMatch(Link::isIdle)) {
            idle.add(edge);
            return List.of();
        }
        return Stream.concat(
                        split.needed().stream().map(target -> new Way(edge.from(), target, Optional.empty())),
                        split.waiting().stream()
                                .flatMap(link -> link.targets().stream()
                                        .map(target -> new Way(
                                                edge.from(),
                                                target,
                                                Optional.of(link).filter(one -> !one.isIdle())))))
                .toList();
    }

    private boolean leadsToMore(List<BundleModule> targets, long least) {
        long bytes = 0;
        Set<BundleModule> seen = new HashSet<>();
        for (Deque<BundleModule> pending = new ArrayDeque<>(targets); !pending.isEmpty() && bytes < least; ) {
            BundleModule module = pending.poll();
            if (!needed.contains(module) && seen.add(module)) {
                bytes += weightOf(module);
                module.dependencies().forEach(edge -> pending.addAll(targetsOf(edge)));
            }
        }
        return bytes >= least;
    }

    /** An {@code import()} counts where it alone explains why its target is in the load, as for the page's own route. */
    List<BundleModule> targetsOf(Dependency edge) {
        if (edge.kind().isLazy()) {
            return start.modules().contains(edge.to())
                            && edge.to().importers().stream()
                                    .noneMatch(other -> !other.kind().isLazy()
                                            && start.modules().contains(other.from()))
                    ? edge.liveTargets()
                    : List.of();
        }
        List<BundleModule> live = edge.liveTargets();
        return (!live.isEmpty() && files.build().traits().contains(BundlerTrait.LOADS_WHOLE_BARRELS)
                        ? List.of(edge.to())
                        : live)
                .stream()
                        .filter(target -> !target.isShipped() || start.modules().contains(target))
                        .toList();
    }
}
