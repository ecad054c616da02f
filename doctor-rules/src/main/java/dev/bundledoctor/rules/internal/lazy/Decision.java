package dev.bundledoctor.rules.internal.lazy;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Saving;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Links that are worth cutting only together.
 *
 * @param graphs the loads that lose code by it
 * @param keptFor gives the links that a visitor still needs at the start, which are those of its own route
 */
record Decision(Set<Link> links, List<LoadGraph> graphs, Function<Start.Visitor, Set<Link>> keptFor) {
    boolean isOfRoutes() {
        return links.stream().anyMatch(Link::isRoute);
    }

    Set<Link> cutFor(Start.Visitor visitor) {
        Set<Link> cut = new LinkedHashSet<>(links);
        cut.removeAll(keptFor.apply(visitor));
        return cut;
    }

    Set<BundleModule> lost() {
        return graphs.stream()
                .flatMap(graph -> graph.lostWithout(links).stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Returns the style sheets behind each link that the rest of the page may rely on. They stay, by an import of their own. */
    Map<Link, List<Dependency>> keptStyles() {
        Set<BundleModule> lost = lost();
        Set<BundleModule> seen = new HashSet<>();
        Map<Link, List<Dependency>> styles = new LinkedHashMap<>();
        links.forEach(link -> styles.put(
                link,
                graphs.stream()
                        .flatMap(graph -> graph.behind(link).stream())
                        .filter(BundleModule::isOwnCode)
                        .flatMap(module -> module.dependencies().stream())
                        .filter(edge -> lost.contains(edge.to())
                                && LoadEffects.stylesEveryPage(edge.to())
                                && seen.add(edge.to()))
                        .toList()));
        return styles;
    }

    /** The graph cuts whole imports, so the modules that another name of the same import keeps are named as still needed. */
    Saving savingFor(Start.Visitor visitor, LoadGraph graph, Build build) {
        Set<BundleModule> lost = graph.lostWithout(cutFor(visitor));
        List<Dependency> imports = Stream.concat(cutFor(visitor).stream().map(Link::edge), graph.idle().stream())
                .distinct()
                .toList();
        Stream<BundleModule> staying = imports.stream()
                .flatMap(edge -> graph.targetsOf(edge).stream())
                .filter(target -> !lost.contains(target));
        return build.moduleGraph()
                .savingIfLazy(
                        imports,
                        Stream.concat(
                                        staying,
                                        keptStyles().values().stream()
                                                .flatMap(List::stream)
                                                .map(Dependency::to))
                                .distinct()
                                .toList());
    }
}
