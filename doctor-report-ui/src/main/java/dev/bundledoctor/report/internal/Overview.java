package dev.bundledoctor.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Load;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rule.Result;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A build's headline figures, as the template needs them. */
public record Overview(
        int index,
        String label,
        String bundler,
        PageBars pages,
        List<EntryView> entries,
        List<Bar> types,
        List<Bar> owners,
        FirstSteps fixes,
        String rankedPage,
        List<Win> imports,
        List<Problem> problems,
        int moreProblems,
        List<Prose> gaps) {
    private static final int MOST_WINS = 6;
    private static final int MOST_ENTRIES = 200;
    private static final int MOST_PROBLEMS = 100;

    /** An entry's loads. */
    public record EntryView(String name, List<Bar> loads) {}

    /** A size as a share of its scale, perhaps with a budget's mark on it. */
    public record Bar(String name, String size, String detail, long percent, long markPercent, boolean isOver) {
        public boolean hasMark() {
            return markPercent >= 0;
        }
    }

    /** Something that can go, and where in the page to see it. */
    public record Win(Prose what, String where, String size, String link, boolean isError) {}

    /** An error or warning of the bundler's. */
    public record Problem(String severity, String place, Prose message) {}

    static Overview of(Numbering numbers, Result result, Budgets budgets, FindingScope.Finder finder) {
        Build build = numbers.build;
        int index = result.builds().indexOf(build);
        String linkStart = "#build=" + index + "&";
        List<Entry> entries = Known.list(build.chunkGraph()::entries).stream()
                .limit(MOST_ENTRIES)
                .toList();
        long scale = entries.stream()
                .flatMap(entry -> Stream.of(entry.initialSize(), entry.asyncSize()))
                .mapToLong(Size::rank)
                .max()
                .orElse(0);
        Optional<Page> heaviest = Known.list(build.chunkGraph()::pages).stream()
                .filter(page -> page.initialSize().rank() > 0)
                .max(Comparator.comparingLong(page -> page.initialSize().rank()));
        return new Overview(
                index,
                labelOf(build, result),
                build.bundler().name()
                        + build.bundler()
                                .version()
                                .map(version -> " " + version)
                                .orElse("")
                        + build.time()
                                .map(time -> ", built in " + Math.round(time.toMillis() / 100.0) / 10.0 + " s")
                                .orElse(""),
                PageBars.of(build, budgets, linkStart),
                entries.stream()
                        .map(entry -> new EntryView(entry.name(), loads(build, entry, budgets, scale)))
                        .toList(),
                types(Known.list(build.chunkGraph()::assets)),
                owners(build),
                FirstSteps.of(build, result, finder),
                heaviest.map(Page::route).orElse(""),
                Decisions.costliest(numbers, heaviest, MOST_WINS).stream()
                        .map(decision -> win(decision, linkStart))
                        .toList(),
                result.errors(build).stream()
                        .limit(MOST_PROBLEMS)
                        .map(error -> new Problem(
                                error.isWarning() ? "warn" : "error",
                                error.location().map(Location::toString).orElse(""),
                                Prose.plain(Privacy.scrub(error.message()))))
                        .toList(),
                Math.max(0, result.errors(build).size() - MOST_PROBLEMS),
                gaps(build).stream().map(Prose::of).toList());
    }

    /** Two compilers may have one name, and two paths one ending. Their place in the run then tells them apart. */
    static String labelOf(Build build, Result result) {
        String label = Privacy.scrub(result.label(build));
        boolean hasNamesake = result.builds().stream()
                        .filter(other -> Privacy.scrub(result.label(other)).equals(label))
                        .count()
                > 1;
        String entries = Known.list(build.chunkGraph()::entries).stream()
                .limit(2)
                .map(entry -> ", " + Privacy.scrub(entry.name()))
                .collect(joining());
        return hasNamesake ? label + " (build " + (result.builds().indexOf(build) + 1) + entries + ")" : label;
    }

    /** Returns what the build lacks, and how to supply it. */
    static List<String> gaps(Build build) {
        Set<String> gaps = new LinkedHashSet<>();
        Stream.of(Build.Part.values()).forEach(part -> build.missing(part).ifPresent(gaps::add));
        try {
            Known.list(build.chunkGraph()::assets).stream()
                    .filter(Asset::isDownloaded)
                    .forEach(asset -> asset.size().require(Measure.GZIP));
        } catch (MissingDataException missing) {
            gaps.add("Some sizes are unknown. " + missing.reason());
        }
        return List.copyOf(gaps);
    }

    private static List<Bar> loads(Build build, Entry entry, Budgets budgets, long scale) {
        List<Bar> bars = new ArrayList<>();
        for (Load load : Load.values()) {
            Size size = entry.size(load);
            Optional<Budgets.Budget> budget = budgets.of(build, entry, load)
                    .filter(found -> size.bytes(found.measure()).isPresent());
            if (budget.isPresent()) {
                Measure measure = budget.get().measure();
                long bytes = size.require(measure);
                long limit = budget.get().limit().bytes();
                long width = Math.round(Math.max(bytes, limit) * 1.15);

                bars.add(new Bar(
                        load.toString(),
                        new ByteSize(bytes) + (measure == Measure.PARSED ? "" : " " + measure),
                        budget.get().verdictOn(bytes),
                        percent(bytes, width),
                        percent(limit, width),
                        bytes > limit));
            } else if (load != Load.TOTAL) {
                bars.add(new Bar(load.toString(), size.toString(), gzip(size), percent(size.rank(), scale), -1, false));
            }
        }
        return bars;
    }

    private static List<Bar> types(List<Asset> assets) {
        Map<AssetType, List<Size>> byType = assets.stream()
                .filter(Asset::isDownloaded)
                .collect(groupingBy(Asset::type, TreeMap::new, Collectors.mapping(Asset::size, Collectors.toList())));
        long scale = byType.values().stream()
                .mapToLong(sizes -> Size.sum(sizes).rank())
                .max()
                .orElse(0);
        List<Bar> bars = new ArrayList<>();
        byType.forEach((type, sizes) -> {
            Size total = Size.sum(sizes);
            String files = sizes.size() + (sizes.size() == 1 ? " file" : " files");
            bars.add(new Bar(
                    type.toString(),
                    total.toString(),
                    gzip(total).isEmpty() ? files : gzip(total) + ", " + files,
                    percent(total.rank(), scale),
                    -1,
                    false));
        });
        return bars;
    }

    private static List<Bar> owners(Build build) {
        Map<String, Size> sizes =
                MissingDataException.attempt(build::sizeByOwner).orElse(Map.of());
        long scale = sizes.values().stream().mapToLong(Size::rank).max().orElse(0);
        return sizes.entrySet().stream()
                .map(owner -> new Bar(
                        owner.getKey(),
                        owner.getValue().toString(),
                        "",
                        percent(owner.getValue().rank(), scale),
                        -1,
                        false))
                .toList();
    }

    private static Win win(Decisions.Decision decision, String linkStart) {
        int others = decision.imports().size() - 1;
        return new Win(
                Prose.plain(Privacy.scrub(decision.name())),
                Privacy.scrub(decision.imports().get(0).location().toString())
                        + (others > 0 ? " and " + others + " more" : ""),
                decision.saving().toString(),
                linkStart + "select=" + URLEncoder.encode(decision.selection(), UTF_8),
                false);
    }

    private static String gzip(Size size) {
        return size.bytes(Measure.GZIP).stream()
                .mapToObj(bytes -> new ByteSize(bytes) + " gzip")
                .collect(joining());
    }

    static long percent(long part, long whole) {
        return whole <= 0 ? 0 : Math.round(100.0 * part / whole);
    }
}
