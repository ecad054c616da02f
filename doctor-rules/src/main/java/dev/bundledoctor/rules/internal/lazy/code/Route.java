package dev.bundledoctor.rules.internal.lazy.code;

import dev.bundledoctor.js.Node;
import dev.bundledoctor.rules.internal.advice.Expressions;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A route as the user's source declares it: a {@code <Route>} element, or an object with a path. */
public record Route(Code declaration) {
    private static final String COMPONENT = "component|Component|element|render|components";

    /** Returns the route that shows the component which an identifier names. */
    static Optional<Route> showing(Code use) {
        boolean isTag = Expressions.isTagName(use.node());
        for (Node outer :
                Stream.concat(Stream.of(use.node()), Nodes.above(use.node())).toList()) {
            if (outer.is("pair", "jsx_attribute")) {
                Node holder = outer.is("pair") ? outer.parent().orElseThrow() : Nodes.elementOf(outer);
                return Optional.of(new Route(use.at(holder)))
                        .filter(unused -> Nodes.keyOf(outer).matches(COMPONENT)
                                && isRoute(holder)
                                && (isTag
                                        || Nodes.valueIn(holder, COMPONENT)
                                                .filter(use.node()::equals)
                                                .isPresent()));
            }
            if (isTag
                    && outer.is("jsx_element")
                    && isRoute(outer)
                    && !Nodes.isIn(outer, "open_tag", use.node())
                    && !isRoute(Nodes.elementOf(use.node()))) {
                return Optional.of(new Route(use.at(outer)))
                        .filter(unused -> Nodes.valueIn(outer, "path").isPresent());
            }
            if (outer.is("statement_block")) {
                break;
            }
        }
        return Optional.empty();
    }

    /** Tells whether its path, or that of a route around it, is only known when the code runs. */
    public boolean isComputed() {
        return chain().anyMatch(route -> Nodes.valueIn(route, "path")
                .filter(path -> path.stringValue().isEmpty())
                .isPresent());
    }

    /** Tells whether it, and each route around it, comes first among its siblings. */
    public boolean isFirst() {
        return chain().allMatch(route -> route.parent().orElseThrow().children().stream()
                .filter(Route::isRoute)
                .findFirst()
                .equals(Optional.of(route)));
    }

    /** Tells whether a page shows this route, as itself or as a layout. {@code all} are the routes of the build's pages. */
    public boolean isOn(String page, Set<String> all) {
        return Stream.concat(Stream.of(page), redirectsOf(page)).anyMatch(address -> matches(address, all));
    }

    private boolean matches(String page, Set<String> all) {
        String path = path();
        List<Route> below = below().toList();
        if (!below.isEmpty()) {
            return (path.equals(page)
                            && Nodes.valueIn(declaration.node(), "path").isPresent())
                    || below.stream().anyMatch(route -> route.matches(page, all));
        }
        boolean hasMore =
                Nodes.valueIn(declaration.node(), "children|loadChildren").isPresent() || path.matches("/.+/\\*");
        if (hasMore) {
            return (page + "/").startsWith(path.replaceFirst("/?\\*?$", "/"));
        }
        // The path of a table that another file mounts lacks its start.
        return path.equals(page) || (!all.contains(path) && page.endsWith(path));
    }

    private Stream<String> redirectsOf(String page) {
        return declaration.file().scripts().stream()
                .flatMap(script -> script.program().descendants())
                .filter(node -> isRoute(node)
                        || (Nodes.isElement(node) && Nodes.nameOf(node).equals("Redirect")))
                .map(node -> new Route(declaration.at(node)))
                .filter(route -> route.path().equals(page) && !route.isComputed())
                .flatMap(route -> Nodes.valueIn(route.declaration.node(), "redirect|redirectTo|to")
                        .or(() -> Nodes.valueIn(route.declaration.node(), "element")
                                .filter(element -> Nodes.nameOf(element).equals("Navigate"))
                                .flatMap(element -> Nodes.valueIn(element, "to")))
                        .flatMap(Node::stringValue)
                        .map(target -> joined(page, target))
                        .stream());
    }

    private String path() {
        return chain().map(route ->
                        Nodes.valueIn(route, "path").flatMap(Node::stringValue).orElse(""))
                .reduce(
                        "",
                        (inner, outer) -> inner.startsWith("/") ? inner : outer.isEmpty() ? inner : outer + "/" + inner)
                .transform(path -> joined("/", path));
    }

    private static String joined(String base, String path) {
        return ((path.startsWith("/") ? "" : base + "/") + path)
                .replaceAll("/+", "/")
                .replaceFirst("(?<=.)/$", "");
    }

    private Stream<Node> chain() {
        return Stream.concat(
                Stream.of(declaration.node()), Nodes.above(declaration.node()).filter(Route::isRoute));
    }

    private Stream<Route> below() {
        return declaration
                .node()
                .descendants()
                .skip(1)
                .filter(Route::isRoute)
                .map(node -> new Route(declaration.at(node)));
    }

    private static boolean isRoute(Node node) {
        if (Nodes.isElement(node)) {
            return Nodes.nameOf(node).equals("Route")
                    || (Nodes.nameOf(node).endsWith("Route")
                            && Nodes.valueIn(node, "path").isPresent());
        }
        return node.is("object")
                && (Nodes.valueIn(node, "path|index").isPresent()
                        ? Nodes.valueIn(
                                        node,
                                        COMPONENT + "|children|redirect|redirectTo|lazy|loadComponent|loadChildren")
                                .isPresent()
                        : Nodes.valueIn(node, "children").isPresent()
                                && Nodes.valueIn(node, "element|Component").isPresent());
    }
}
