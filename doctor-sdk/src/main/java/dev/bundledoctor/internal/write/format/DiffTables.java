package dev.bundledoctor.internal.write.format;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.CacheChange;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Load;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.write.output.PageViews;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A diff as tables of plain text, which the terminal and Markdown lay out in their own ways. */
final class DiffTables {
    /** Rows are made on demand, as most of a long list is never shown. */
    record Section(List<String> headings, List<Supplier<List<String>>> rows) {}

    private final BuildDiff diff;
    private final List<Measure> measures;
    private final Set<String> missing = new TreeSet<>();

    DiffTables(BuildDiff diff, Set<Measure> measures) {
        this.diff = diff;
        this.measures = measures.stream().sorted().toList();
    }

    static String nameOf(BuildDiff diff, List<BuildDiff> all) {
        Optional<String> compiler = diff.head().name().or(diff.base()::name);
        String numbered = compiler.orElse("build " + (all.indexOf(diff) + 1));
        if (!AppTable.hasApps(all.stream().map(BuildDiff::head).toList())) {
            return numbered;
        }
        String app = diff.head().app().name();
        boolean hasSiblings = all.stream()
                        .filter(other -> other.head().app().name().equals(app))
                        .count()
                > 1;
        String standing = isEmpty(diff.base()) ? " (new)" : isEmpty(diff.head()) ? " (gone, or not built)" : "";
        return (app + (hasSiblings ? " " + numbered : "")).strip() + standing;
    }

    private static boolean isEmpty(Build build) {
        return MissingDataException.attempt(build.chunkGraph()::assets)
                .filter(List::isEmpty)
                .isPresent();
    }

    static String signed(Size delta, Measure measure) {
        String plain = Table.cell(delta, measure);
        return delta.bytes(measure).orElse(0) > 0 ? plain.replaceFirst("^~?", "$0+") : plain;
    }

    /** Returns the best known measure of a change, such as {@code +80.0 kB gzip}. */
    static String best(Size delta) {
        Measure measure = Stream.of(Measure.GZIP, Measure.PARSED)
                .filter(one -> delta.bytes(one).isPresent())
                .findFirst()
                .orElse(Measure.SOURCE);
        return signed(delta, measure) + " " + measure;
    }

    List<Section> headlines() {
        boolean hasPages = !PageViews.of(diff.head()).isEmpty();
        return Stream.of(
                        section("Page", this::pageRows),
                        section("Entry", hasPages && diff.head().framework().isPresent() ? List::of : this::entryRows),
                        section("Growth by cause", this::growthRows),
                        section(
                                "Growth by owner",
                                () -> diff.growthByOwner().entrySet().stream()
                                        .map(owner -> row(owner.getKey(), owner.getValue()))
                                        .toList()),
                        section("Moved into a first load", this::movedRows))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Returns what a returning visitor pays, in one line. */
    Optional<String> cacheLine() {
        return MissingDataException.attempt(diff::cache)
                .filter(cache -> !cache.refetched().isEmpty())
                .map(cache -> "A returning visitor keeps " + amount(cache.keptSize()) + " and fetches "
                        + amount(cache.refetchedSize()) + " again, "
                        + amount(cache.needlessSize())
                        + " of it in files whose code did not change.");
    }

    /**
     * Returns the sections on caching. If the base has no data for them, they are left out and not reported as missing,
     * because the rest of the comparison still holds.
     */
    private Stream<Section> cacheSections() {
        Optional<CacheChange> cache = MissingDataException.attempt(diff::cache);
        return cache.isEmpty()
                ? Stream.empty()
                : Stream.of(
                                section(
                                        "Fetched again, by page",
                                        () -> PageViews.refetching(diff).stream()
                                                .map(page -> plainRow(
                                                        page.getKey().route() + " ("
                                                                + amount(page.getValue()
                                                                        .needlessSize()) + " needless)",
                                                        page.getValue().refetchedSize()))
                                                .toList()),
                                section(
                                        "Fetched again needlessly",
                                        () -> cache.get().refetched().stream()
                                                .filter(CacheChange.Refetch::isNeedless)
                                                .map(file -> plainRow(
                                                        file.asset().name() + ": " + file.reason(),
                                                        file.asset().size()))
                                                .toList()))
                        .flatMap(Optional::stream);
    }

    List<Section> details() {
        Stream<Optional<Section>> things = Stream.of(
                section("Package", () -> rows(diff.packages())),
                section("Asset", () -> rows(diff.assets())),
                section("Module", () -> rows(diff.modules())));
        return Stream.concat(things.flatMap(Optional::stream), cacheSections()).toList();
    }

    List<Section> all() {
        return Stream.concat(headlines().stream(), details().stream()).toList();
    }

    /** Returns why some of the sections asked for so far are absent. */
    Set<String> missing() {
        return missing;
    }

    private Optional<Section> section(String title, Supplier<List<Supplier<List<String>>>> rows) {
        try {
            List<String> headings = Stream.concat(
                            Stream.of(title), measures.stream().map(Measure::toString))
                    .toList();
            return Optional.of(new Section(headings, rows.get()))
                    .filter(section -> !section.rows().isEmpty());
        } catch (MissingDataException absent) {
            missing.add(absent.reason());
            return Optional.empty();
        }
    }

    private List<Supplier<List<String>>> pageRows() {
        return PageViews.headlines(diff).stream()
                .map(row -> row(
                        row.name()
                                + row.headSize()
                                        .map(size -> (row.base().isEmpty() ? " (added, " : " (now ") + size + ")")
                                        .orElse(" (removed)"),
                        row.delta()))
                .toList();
    }

    private List<Supplier<List<String>>> entryRows() {
        return Stream.of(Load.INITIAL, Load.ASYNC)
                .flatMap(load -> diff.entries(load).stream()
                        .filter(row -> row.delta().rank() != 0 || load == Load.INITIAL)
                        .map(row -> row(
                                row.name() + ", " + load
                                        + row.headSize()
                                                .map(size -> " (now " + size + ")")
                                                .orElse(" (removed)"),
                                row.delta())))
                .toList();
    }

    private List<Supplier<List<String>>> growthRows() {
        return diff.growth().stream()
                .<Supplier<List<String>>>map(
                        growth -> () -> row(growth.describe(), growth.size()).get())
                .toList();
    }

    /**
     * Returns the rows for code that moved into a first load. Such code adds nothing to the build, so no other table
     * has it. Each cause is shown with the most that it adds to any one load.
     */
    private List<Supplier<List<String>>> movedRows() {
        List<BuildDiff.Change<Page>> pages = PageViews.headlines(diff);
        Stream<BuildDiff.Growth> causes = Stream.concat(
                grown(pages).flatMap(page -> diff.pageGrowth(page).stream()),
                grown(pages.isEmpty() ? diff.entries(Load.INITIAL) : List.<BuildDiff.Change<Entry>>of())
                        .flatMap(entry -> diff.growth(entry, Load.INITIAL).stream()));
        Set<String> seen = new HashSet<>();
        return causes.distinct()
                .filter(growth -> growth.describe().contains(" moved "))
                .map(growth -> Map.entry(growth, growth.size().rank()))
                .sorted(Map.Entry.<BuildDiff.Growth, Long>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .filter(growth -> seen.add(growth.describe()))
                .map(growth -> row(growth.describe(), growth.size()))
                .toList();
    }

    private static <T> Stream<T> grown(List<BuildDiff.Change<T>> changes) {
        return changes.stream()
                .filter(change -> change.base().isPresent() && change.delta().rank() > 0)
                .flatMap(change -> change.head().stream());
    }

    private <T> List<Supplier<List<String>>> rows(List<BuildDiff.Change<T>> changes) {
        return changes.stream()
                .<Supplier<List<String>>>map(
                        change -> () -> row(label(change), change.delta()).get())
                .toList();
    }

    private static String label(BuildDiff.Change<?> change) {
        String remarks = Stream.of(
                        Optional.of(change.kind())
                                .filter(kind -> kind != BuildDiff.Kind.CHANGED)
                                .map(Object::toString),
                        change.remark(),
                        change.cause().map(edge -> "through " + edge.location()))
                .flatMap(Optional::stream)
                .collect(joining(", "));
        return change.name() + (remarks.isEmpty() ? "" : " (" + remarks + ")");
    }

    private Supplier<List<String>> row(String label, Size delta) {
        return () -> Stream.concat(Stream.of(label), measures.stream().map(measure -> signed(delta, measure)))
                .toList();
    }

    private Supplier<List<String>> plainRow(String label, Size size) {
        return () -> Stream.concat(Stream.of(label), measures.stream().map(measure -> Table.cell(size, measure)))
                .toList();
    }

    private static String amount(Size size) {
        return best(size).replace("+", "");
    }
}
