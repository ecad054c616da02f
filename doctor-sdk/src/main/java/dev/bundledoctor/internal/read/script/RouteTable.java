package dev.bundledoctor.internal.read.script;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The routes that a script declares for React Router, Vue Router or Angular. They are found by their property names,
 * which minifiers keep.
 */
public final class RouteTable {
    /** The keys of a route that hold a component, which may be lazy. */
    private static final List<String> COMPONENTS = List.of("component", "element", "Component");
    /** The keys of a route that hold a function which loads code. */
    private static final List<String> LOADERS = List.of("lazy", "loadComponent", "loadChildren");

    private static final int MOST_DEPTH = 50;
    /** Routes that share lists of children multiply with each level. What the routes beyond this number load becomes a caveat. */
    private static final int MOST_ROUTES = 50_000;

    /**
     * One route.
     *
     * @param path empty if only run-time code knows it; an empty text for an index route or a layout
     * @param isPage whether a visitor can land on it, unlike on a layout or a group
     * @param loads what is requested to show it
     * @param loadsRoutes whether those files may declare its children
     * @param isPartlyUnknown whether run-time code picks its component
     */
    public record Route(
            Optional<String> path,
            boolean isPage,
            Optional<String> redirect,
            List<Request> loads,
            boolean loadsRoutes,
            boolean isPartlyUnknown,
            List<Route> children,
            Expr declaration) {}

    private final Script script;
    private final Tokens tokens;
    private final NavigableMap<Integer, Expr> candidates = new TreeMap<>();
    private final Map<Integer, List<Expr>> children = new HashMap<>();
    private int routesRead;

    private RouteTable(Script script) {
        this.script = script;
        this.tokens = script.tokens();
        Stream.of("path", "index", "element", "Component", "lazy")
                .flatMap(tokens::objectsWith)
                .filter(RouteTable::looksLikeRoute)
                .forEach(object -> candidates.put(object.from(), object));
        candidates.forEach((start, object) -> children.put(start, childrenOf(object)));
    }

    /** Returns a script's top-level routes, each with its children. */
    public static List<Route> in(Script script) {
        if (script.isTooDeep()) {
            return List.of();
        }
        RouteTable table = new RouteTable(script);
        Set<Integer> nested = table.children.values().stream()
                .flatMap(List::stream)
                .map(Expr::from)
                .collect(toSet());
        return table.candidates.values().stream()
                .filter(object -> !nested.contains(object.from()))
                .flatMap(object -> table.route(object, new HashSet<>()).stream())
                .toList();
    }

    private static boolean looksLikeRoute(Expr object) {
        Map<String, Expr> members = object.members();
        boolean hasPlace = members.containsKey("path") || object.get("index").isTrue();
        return !members.containsKey("outlet")
                && object.get("path")
                        .text()
                        .filter(path -> path.contains(" ") || path.contains("://"))
                        .isEmpty()
                && (hasPlace
                        ? shows(members)
                                || redirectOf(object).isPresent()
                                || leadsOnAtRunTime(object)
                                || members.containsKey("children")
                        : shows(members) && members.containsKey("children"));
    }

    /** The landing page counts even if a function decides where it leads, as in {@code redirect: () => homeOf(user)}. */
    private static boolean leadsOnAtRunTime(Expr object) {
        return object.get("path").text().equals(Optional.of("/"))
                && (object.get("redirect").exists() || object.get("redirectTo").exists())
                && redirectOf(object).isEmpty();
    }

    private static boolean shows(Map<String, Expr> members) {
        return members.containsKey("components")
                || Stream.concat(COMPONENTS.stream(), LOADERS.stream()).anyMatch(members::containsKey);
    }

    private static Optional<String> redirectOf(Expr object) {
        // <Navigate to="…" /> has no children, unlike a link.
        Stream<Expr> navigation = object.get("element").callArguments().stream()
                .skip(1)
                .filter(props -> !props.get("children").exists())
                .map(props -> props.get("to"));
        return Stream.concat(Stream.of(object.get("redirect"), object.get("redirectTo")), navigation)
                .flatMap(target -> target.text().stream())
                .findFirst();
    }

    private List<Expr> childrenOf(Expr object) {
        Expr listed = object.get("children");
        Stream<Expr> places = Stream.of(listed, object.get("element"));
        if (listed.isArray()) {
            places = Stream.concat(listed.items().stream(), Stream.of(object.get("element")));
        }
        if (opensBelow(object)) {
            places = Stream.concat(places, COMPONENTS.stream().map(object::get).flatMap(Loaders::namesIn));
        }
        return places.flatMap(place -> outermostIn(outermostIn(place).isEmpty() ? place.value() : place).stream())
                .filter(child -> !child.holds(object.from()))
                .distinct()
                .toList();
    }

    /** Below a path that ends in a star, React Router lets the component declare more routes. */
    private static boolean opensBelow(Expr object) {
        return object.get("path")
                .text()
                .filter(path -> path.matches("(.*/)?\\*"))
                .isPresent();
    }

    private List<Expr> outermostIn(Expr place) {
        List<Expr> found = new ArrayList<>();
        for (Map.Entry<Integer, Expr> next = candidates.ceilingEntry(place.from());
                next != null && place.holds(next.getKey());
                next = candidates.ceilingEntry(next.getValue().to())) {
            found.add(next.getValue());
        }
        return found;
    }

    private Optional<Route> route(Expr object, Set<Integer> above) {
        if (above.size() > MOST_DEPTH || routesRead++ >= MOST_ROUTES || !above.add(object.from())) {
            return Optional.empty();
        }
        List<Route> below = children.getOrDefault(object.from(), List.of()).stream()
                .flatMap(child -> route(child, above).stream())
                .toList();
        above.remove(object.from());
        Map<String, Expr> members = object.members();
        List<Expr> components = Stream.concat(
                        COMPONENTS.stream().map(object::get), object.get("components").members().values().stream())
                .toList();
        List<Request> loads = Stream.concat(
                        components.stream().flatMap(component -> Loaders.behind(script, component).stream()),
                        LOADERS.stream().map(object::get).flatMap(loader -> Loaders.madeBy(script, loader).stream()))
                .distinct()
                .toList();
        Optional<String> path = members.containsKey("path") ? object.get("path").text() : Optional.of("");
        Optional<String> redirect = redirectOf(object);
        boolean leadsOn = below.isEmpty() && leadsOnAtRunTime(object);
        // Not every object with a path or children is a route: a router's own code passes routes on in such objects,
        // and menus have them too.
        if (below.isEmpty()
                && loads.isEmpty()
                && (path.isEmpty() || !(shows(members) || redirect.isPresent() || leadsOn))) {
            return Optional.empty();
        }
        boolean hasPlace = members.containsKey("path") || members.containsKey("index");
        boolean onlyLoadsRoutes = members.containsKey("loadChildren")
                && !members.containsKey("loadComponent")
                && !members.containsKey("component");
        return Optional.of(new Route(
                path,
                leadsOn || (hasPlace && shows(members) && !onlyLoadsRoutes && redirect.isEmpty()),
                redirect,
                loads,
                members.containsKey("loadChildren") || opensBelow(object),
                leadsOn
                        || (loads.isEmpty()
                                && components.stream().anyMatch(component -> Loaders.isPicked(script, component))),
                below,
                object));
    }
}
