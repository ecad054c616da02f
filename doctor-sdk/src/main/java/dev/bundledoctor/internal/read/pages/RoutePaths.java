package dev.bundledoctor.internal.read.pages;

import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Routes as frameworks spell them: {@code /users/:id}, {@code /blog/[slug]}, {@code /help/*}. */
public final class RoutePaths {
    /** The kinds of segment in a route, from the most specific to the least. */
    private enum Part {
        FIXED,
        ONE,
        OPTIONAL,
        REST
    }

    private record Shape(String route, List<String> segments, List<Part> parts) {}

    private final Set<String> routes;
    private final List<Shape> shapes;

    RoutePaths(Set<String> routes) {
        this.routes = Set.copyOf(routes);
        this.shapes = routes.stream()
                .map(route -> new Shape(
                        route,
                        SlashPaths.segments(route),
                        SlashPaths.segments(route).stream()
                                .map(RoutePaths::partOf)
                                .toList()))
                .filter(shape -> shape.parts().stream().anyMatch(part -> part != Part.FIXED))
                .sorted(Comparator.comparing((Shape shape) -> shape.parts().toArray(Part[]::new), Arrays::compare)
                        .thenComparing(Shape::route))
                .toList();
    }

    /** Puts a child's path under its parent's, unless it starts at the root. */
    public static String join(String parent, String path) {
        return "/" + String.join("/", SlashPaths.segments(path.startsWith("/") ? path : parent + "/" + path));
    }

    public static String withoutGroups(String route) {
        return join("", route.replaceAll("/\\([^/]*\\)(?=/|$)", ""));
    }

    /** Returns the most specific route that serves a URL. */
    Optional<String> serving(String url) {
        List<String> segments = SlashPaths.segments(url);
        return routes.contains(url)
                ? Optional.of(url)
                : shapes.stream()
                        .filter(shape -> fits(shape, 0, segments))
                        .map(Shape::route)
                        .findFirst();
    }

    private static boolean fits(Shape shape, int index, List<String> rest) {
        if (index == shape.parts().size()) {
            return rest.isEmpty();
        }
        Part part = shape.parts().get(index);
        int least = part == Part.FIXED || part == Part.ONE ? 1 : 0;
        int most = Math.min(rest.size(), part == Part.REST ? Integer.MAX_VALUE : 1);
        return IntStream.rangeClosed(least, most)
                .anyMatch(taken ->
                        (part != Part.FIXED || shape.segments().get(index).equals(rest.get(0)))
                                && fits(shape, index + 1, rest.subList(taken, rest.size())));
    }

    private static Part partOf(String segment) {
        if (segment.contains("*") || segment.contains("[...")) {
            return Part.REST;
        }
        if (segment.endsWith("?") || segment.startsWith("[[")) {
            return Part.OPTIONAL;
        }
        return segment.contains(":") || segment.contains("[") ? Part.ONE : Part.FIXED;
    }
}
