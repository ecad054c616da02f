package dev.bundledoctor.rules.internal.support;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rule.RuleContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the rules about pages share. */
public final class Pages {
    /** Up to this many pages with the same files each get a finding; a prerendered site has thousands. */
    private static final int MOST_APART = 5;

    private Pages() {}

    /** Tells whether a pattern is for a page. {@code /admin/**} includes {@code /admin}, and a route its prerendered pages. */
    public static boolean fits(Glob pattern, Page page) {
        return Stream.concat(Stream.of(page.route()), page.pattern().stream())
                .anyMatch(route ->
                        pattern.matches(route) || (pattern.toString().endsWith("/**") && pattern.matches(route + "/")));
    }

    /** Groups the pages that one finding speaks for. A prerendered page that is like its route adds nothing to that. */
    public static List<List<Page>> grouped(List<Page> pages, Function<Page, Object> likeness) {
        return pages.stream().collect(groupingBy(likeness, LinkedHashMap::new, Collectors.toList())).values().stream()
                .flatMap(alike -> {
                    Set<String> routes = alike.stream().map(Page::route).collect(toSet());
                    List<Page> distinct = alike.stream()
                            .filter(page ->
                                    page.pattern().filter(routes::contains).isEmpty())
                            .toList();
                    return distinct.size() > MOST_APART
                            ? Stream.of(distinct)
                            : distinct.stream().map(List::of);
                })
                .toList();
    }

    /** Returns "The page /a", with the count of the others in its group. */
    public static String subject(List<Page> group) {
        return "The page " + group.get(0).route()
                + (group.size() > 1 ? ", like " + (group.size() - 1) + " more with the same files," : "");
    }

    /** Returns the routes that a finding speaks for beside its own, so that a baseline does not accept one that joins later. */
    public static List<String> othersIn(List<Page> group) {
        return group.stream().skip(1).map(Page::route).toList();
    }

    /** Returns the pages whose files are known, and skips the rule for the others. A pass says what it could not count. */
    public static List<Page> measurable(RuleContext<?> context, List<Page> pages) {
        List<Page> known = new ArrayList<>();
        Map<String, List<String>> byCaveat = new TreeMap<>();
        Set<String> gaps = new LinkedHashSet<>();
        for (Page page : pages) {
            try {
                page.assets();
                known.add(page);
                page.caveats()
                        .forEach(caveat -> byCaveat.computeIfAbsent(caveat, unused -> new ArrayList<>())
                                .add(page.route()));
            } catch (MissingDataException unknown) {
                gaps.add(unknown.reason());
            }
        }
        gaps.stream().limit(MOST_APART).forEach(context::skip);
        byCaveat.forEach((caveat, routes) -> context.note(Phrases.list(routes.stream()) + ": " + caveat));
        return known;
    }

    /** Of several compilers only one has the pages, but a rule that met none at all has checked nothing. */
    public static void requireAny(Result result, BuildFilter builds) {
        builds.requireAny(result);
        List<Build> budgeted = result.builds().stream().filter(builds::budgets).toList();
        if (!budgeted.isEmpty()
                && budgeted.stream()
                        .allMatch(build -> MissingDataException.attempt(build.chunkGraph()::pages)
                                .equals(Optional.of(List.of())))) {
            throw new MissingDataException("None of the compilers that it checks has pages.");
        }
    }

    /** Skips the rule unless a pattern fits a page of some build in the run. */
    public static void requireFit(RuleContext<?> context, Glob pattern, List<Page> pages) {
        context.requireFit(
                pattern.toString(),
                pages.stream().anyMatch(page -> fits(pattern, page)),
                () -> "No page fits " + pattern + ". The pages are "
                        + Phrases.list(pages.stream().map(Page::route)) + ".");
    }
}
