package dev.bundledoctor.internal.read.pages;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.internal.read.script.Request;
import dev.bundledoctor.internal.read.script.RouteClaims;
import dev.bundledoctor.internal.read.script.RouteTable;
import dev.bundledoctor.internal.read.script.Script;
import dev.bundledoctor.internal.tools.support.Words;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Follows the route tables in a page's scripts, and those in the files that its routes load. */
public final class ClientRoutes {
    private static final int MOST_DEPTH = 50;

    /** A route that a visitor can land on, and the routes that lead to it. */
    public record Landing(Visit visit, List<Step> steps) {}

    /** A route, with the script that declares it. */
    public record Step(Script script, String folder, RouteTable.Route route) {}

    private final Map<Script, List<RouteTable.Route>> tables = new HashMap<>();
    private final Map<Script, Set<Request>> usedElsewhere = new HashMap<>();
    private final Set<Request> routeRequests = Collections.newSetFromMap(new IdentityHashMap<>());

    /** Returns the scripts of a page that declare routes. Pages that have the same such scripts belong to one app. */
    public List<Script> routersOf(Visit page) {
        return page.scripts().keySet().stream()
                .filter(script -> !tableOf(script).isEmpty())
                .toList();
    }

    /** Returns each route's visit, by its path as it is written. */
    public Map<String, Landing> of(Visit shell) {
        Walk walk = new Walk();
        stepsIn(shell, script -> true).forEach(step -> walk.enter(step, "/", shell, List.of()));
        Landing home = walk.landings.get(walk.redirects.getOrDefault("/", "/"));
        if (home != null) {
            walk.landings.putIfAbsent("/", home);
        }
        if (walk.unnamed > 0) {
            walk.landings.putIfAbsent("/", new Landing(shell.copy(), List.of()));
            requireNonNull(walk.landings.get("/"))
                    .visit()
                    .warn("The paths of " + Words.count(walk.unnamed, "route")
                            + " are known only at run time. List those under \"pages\" in the config.");
        }
        return walk.landings;
    }

    /** Tells whether a request is made only for routes in the tables that were followed so far. */
    public boolean accountsFor(Visit.Source source) {
        return routeRequests.contains(source.request())
                && !usedElsewhere
                        .computeIfAbsent(
                                source.script(),
                                script -> Set.copyOf(RouteClaims.usedElsewhere(script, tableOf(script))))
                        .contains(source.request());
    }

    private List<RouteTable.Route> tableOf(Script script) {
        return tables.computeIfAbsent(script, RouteTable::in);
    }

    private List<Step> stepsIn(Visit visit, Predicate<Script> isWanted) {
        return visit.scripts().entrySet().stream()
                .filter(script -> isWanted.test(script.getKey()))
                .flatMap(script -> tableOf(script.getKey()).stream()
                        .map(route -> new Step(script.getKey(), script.getValue(), route)))
                .toList();
    }

    private final class Walk {
        private final Map<String, Landing> landings = new TreeMap<>();
        private final Map<String, String> redirects = new HashMap<>();
        private int unnamed;

        /**
         * Visits a route and its children. Children are recorded first, so a child with its parent's path stands for
         * both.
         */
        void enter(Step step, String parentPath, Visit parent, List<Step> above) {
            RouteTable.Route route = step.route();
            routeRequests.addAll(route.loads());
            if (route.path().isEmpty() || above.size() > MOST_DEPTH) {
                unnamed++;
                return;
            }
            String path = RoutePaths.join(parentPath, route.path().get());
            Visit visit = parent.copy();
            route.loads().forEach(request -> visit.follow(new Visit.Source(step.script(), step.folder(), request)));
            if (route.isPartlyUnknown()) {
                visit.warn(
                        "Run-time code picks its component, which is not counted. Name that under \"pages\" in the config.");
            }
            List<Step> steps = Stream.concat(above.stream(), Stream.of(step)).toList();
            List<Step> children = Stream.concat(
                            route.children().stream().map(child -> new Step(step.script(), step.folder(), child)),
                            stepsIn(
                                    visit,
                                    script -> route.loadsRoutes()
                                            && !parent.scripts().containsKey(script))
                                    .stream())
                    .toList();
            children.forEach(child -> enter(child, path.replaceFirst("/\\*$", "/"), visit, steps));
            route.redirect().ifPresent(target -> redirects.putIfAbsent(path, RoutePaths.join(parentPath, target)));
            if ((route.isPage() && !redirects.containsKey(path))
                    || (children.isEmpty() && !route.loads().isEmpty())) {
                landings.merge(path, new Landing(visit, steps), Walk::heavier);
            }
        }

        /** A guard such as Angular's {@code canMatch} picks among routes with one path. */
        private static Landing heavier(Landing first, Landing second) {
            Landing heavy = second.visit().bytes() > first.visit().bytes() ? second : first;
            Landing light = heavy.equals(first) ? second : first;
            if (heavy.visit().fetched().containsAll(light.visit().fetched())) {
                return heavy;
            }
            return new Landing(
                    heavy.visit().copy().warn("Several routes have this path, and the heaviest is counted."),
                    heavy.steps());
        }
    }
}
