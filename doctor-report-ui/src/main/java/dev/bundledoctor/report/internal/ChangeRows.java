package dev.bundledoctor.report.internal;

import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Load;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A diff as rows: a name, how it changed, why, by how much, what a click on the name selects, and the module and line behind the cause. */
final class ChangeRows {
    private static final int MOST_EXPLAINED_PAGES = 40;
    private static final List<?> NO_LINE = List.of();

    private ChangeRows() {}

    /** Returns the pages, causes, entries, packages, assets and modules. */
    static List<?> tables(BuildDiff diff) {
        List<BuildDiff.Change<Page>> pages = pagesOf(diff);
        return List.of(
                IntStream.range(0, pages.size()).mapToObj(at -> page(diff, pages.get(at), at < MOST_EXPLAINED_PAGES)),
                Known.list(diff::growth).stream().map(ChangeRows::cause),
                Stream.of(Load.INITIAL, Load.ASYNC)
                        .flatMap(load -> Known.list(() -> diff.entries(load)).stream()
                                .map(row -> change(row, ", " + load, entry -> ""))),
                Stream.concat(
                        Known.list(diff::packages).stream().map(row -> change(row, "", ChangeRows::selection)),
                        movedOnly(diff)),
                Known.list(diff::assets).stream().map(row -> change(row, "", asset -> "asset:" + asset.name())),
                Known.list(diff::modules).stream().map(row -> change(row, "", ChangeRows::selection)));
    }

    /** Returns the route, the causes and the packages of each page that changed most. */
    static Stream<?> byPage(BuildDiff diff) {
        return pagesOf(diff).stream()
                .limit(MOST_EXPLAINED_PAGES)
                .map(page -> List.of(
                        page.name(),
                        growthOf(diff, page).map(ChangeRows::cause),
                        PackageMoves.of(diff, page).stream().map(move -> move(move, ""))));
    }

    private static List<BuildDiff.Change<Page>> pagesOf(BuildDiff diff) {
        return Known.list(diff::pages).stream()
                .filter(row -> row.head().or(row::base).flatMap(Page::pattern).isEmpty())
                .toList();
    }

    private static Stream<BuildDiff.Growth> growthOf(BuildDiff diff, BuildDiff.Change<Page> row) {
        return row.head().stream().flatMap(page -> Known.list(() -> diff.pageGrowth(page)).stream());
    }

    /** A package that only went from one load to another has the same size in the build, and would have no row. */
    private static Stream<List<?>> movedOnly(BuildDiff diff) {
        Set<String> listed = Known.list(diff::packages).stream()
                .map(BuildDiff.Change::name)
                .collect(Collectors.toCollection(HashSet::new));
        return pagesOf(diff).stream()
                .limit(MOST_EXPLAINED_PAGES)
                .filter(page -> page.kind() == BuildDiff.Kind.CHANGED)
                .flatMap(page -> PackageMoves.of(diff, page).stream()
                        .filter(move -> move.change().startsWith("moved") && listed.add(move.name()))
                        .map(move -> move(move, page.name())));
    }

    private static List<?> move(PackageMoves.Move move, String route) {
        return List.of(
                move.name(),
                route.isEmpty() ? move.change() : move.change().replace("this page", "a page, such as " + route),
                "",
                move.delta(),
                move.now().map(ChangeRows::selection).orElse(""),
                NO_LINE);
    }

    /** Returns each file that is fetched again, with whether that is needless and why. */
    static Optional<?> cache(BuildDiff diff) {
        return MissingDataException.attempt(diff::cache)
                .map(cache -> cache.refetched().stream()
                        .map(file -> List.of(file.asset().name(), file.isNeedless(), file.reason())));
    }

    private static List<?> page(BuildDiff diff, BuildDiff.Change<Page> row, boolean isExplained) {
        Optional<BuildDiff.Growth> growth =
                isExplained && row.delta().rank() > 0 ? growthOf(diff, row).findFirst() : Optional.empty();
        Optional<String> loss =
                isExplained && row.head().isPresent() && row.delta().rank() < 0
                        ? PackageMoves.of(diff, row).stream()
                                .filter(move -> move.delta().rank() < 0)
                                .findFirst()
                                .map(move -> move.name()
                                        + (move.change().equals("changed") ? " shrank" : " was " + move.change()))
                        : Optional.empty();
        return List.of(
                row.name(),
                row.kind().toString(),
                growth.map(one -> Privacy.scrub(one.describe())).or(() -> loss).orElse(""),
                row.delta(),
                "",
                lineOf(growth.flatMap(BuildDiff.Growth::cause)));
    }

    private static List<?> cause(BuildDiff.Growth growth) {
        return List.of(
                Privacy.scrub(growth.describe()),
                "",
                "",
                growth.size(),
                selection(growth.modules().get(0)),
                lineOf(growth.cause()));
    }

    private static <T> List<?> change(BuildDiff.Change<T> row, String suffix, Function<T, String> selection) {
        return List.of(
                Privacy.scrub(row.name()) + suffix,
                row.kind() + row.remark().map(remark -> ", " + remark).orElse(""),
                row.cause()
                        .map(edge -> Privacy.scrub(edge.location().toString()))
                        .orElse(""),
                row.delta(),
                row.head().map(selection).orElse(""),
                lineOf(row.cause()));
    }

    private static List<?> lineOf(Optional<Dependency> cause) {
        return cause.<List<?>>map(edge -> List.of(
                        selection(edge.from()),
                        edge.location()
                                .range()
                                .map(range -> range.start().line())
                                .orElse(0)))
                .orElse(NO_LINE);
    }

    private static String selection(BundleModule module) {
        return "module:" + Privacy.scrub(module.key());
    }

    private static String selection(BundlePackage one) {
        return "package:" + one.path();
    }
}
