package dev.bundledoctor.internal.read.script;

import dev.bundledoctor.internal.tools.lexer.JsLexer;
import dev.bundledoctor.internal.tools.lexer.Shadowing;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Tells which requests only routes make. A loader such as {@code const Chart = lazy(…)} may be one route's component and also
 * a part of another page, where no route counts it.
 */
public final class RouteClaims {
    /** Chosen by judgement: a loader, the lazy component made of it, and a few wrappers. */
    private static final int MOST_NAMES = 5;

    private final Tokens tokens;
    private final Shadowing shadowing;
    /** The requests that each route counts, its parents' included, by the brace that opens the route. */
    private final NavigableMap<Integer, Set<Request>> counted = new TreeMap<>();

    private RouteClaims(Tokens tokens) {
        this.tokens = tokens;
        this.shadowing = new Shadowing(tokens);
    }

    /** Returns those of the routes' requests that are also used where no route counts them. */
    public static List<Request> usedElsewhere(Script script, List<RouteTable.Route> routes) {
        if (routes.isEmpty()) {
            return List.of();
        }
        RouteClaims claims = new RouteClaims(script.tokens());
        routes.forEach(route -> claims.add(route, Set.of()));
        return claims.counted.values().stream()
                .flatMap(Set::stream)
                .distinct()
                .filter(request -> !claims.isCountedAt(request.token(), request, MOST_NAMES))
                .toList();
    }

    private void add(RouteTable.Route route, Set<Request> above) {
        Set<Request> all = new HashSet<>(above);
        all.addAll(route.loads());
        counted.put(route.declaration().from(), all);
        route.children().forEach(child -> add(child, all));
    }

    private boolean isCountedAt(int token, Request request, int names) {
        for (int open = tokens.parent(token); open >= 0; open = tokens.parent(open)) {
            Set<Request> ofRoute = counted.get(open);
            if (ofRoute != null) {
                return ofRoute.contains(request);
            }
        }
        int holder = names == 0 ? -1 : holderOf(token);
        int[] uses = holder < 0
                ? new int[0]
                : tokens.bindings()
                        .usesOf(holder)
                        .filter(use -> !shadowing.isDeclaration(use) && !shadowing.isShadowed(use, holder))
                        .toArray();
        // What nothing uses by name, such as the app's root, runs in some way that is not seen.
        return uses.length > 0 && IntStream.of(uses).allMatch(use -> isCountedAt(use, request, names - 1));
    }

    /**
     * Returns the name of the outermost variable or function that holds a token but no route, or -1. That passes over a loader's
     * own variables, as the {@code m} in {@code load = async () => { const m = await import(…) }}.
     */
    private int holderOf(int token) {
        int holder = -1;
        for (int at = token; at >= 0 && (at == token || !holdsRoute(at)); at = tokens.parent(at)) {
            int head = tokens.kind(at) == '{' && tokens.kind(at - 1) == ')' ? tokens.partner(at - 1) : -1;
            int name = tokens.isWord(head - 2, "function") ? head - 1 : variableBefore(at);
            holder = name < 0 ? holder : name;
        }
        return holder;
    }

    private boolean holdsRoute(int open) {
        Integer next = counted.ceilingKey(open);
        return next != null && next < tokens.partner(open);
    }

    private int variableBefore(int token) {
        for (int at = token - 1;
                at > tokens.parent(token) && ",;}".indexOf(tokens.kind(at)) < 0;
                at = Math.min(at, tokens.partner(at)) - 1) {
            if (tokens.isAssignment(at) && tokens.kind(at - 1) == JsLexer.WORD && tokens.kind(at - 2) != '.') {
                return at - 1;
            }
        }
        return -1;
    }
}
