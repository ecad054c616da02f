package dev.bundledoctor.internal.write.format;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.check.lint.Subject;
import dev.bundledoctor.internal.tools.support.Parallel;
import dev.bundledoctor.internal.tools.support.Words;
import dev.bundledoctor.internal.write.output.ImportLines;
import dev.bundledoctor.internal.write.output.PageViews;
import dev.bundledoctor.rule.Finding;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a build ships: its pages, its entries, its heaviest packages and its costliest imports. */
public record SummaryText(PrintWriter out, Style style, Set<Measure> measures) {
    private static final int MOST_ENTRIES = 25;
    private static final int MOST_PACKAGES = 10;
    private static final int MOST_IMPORTS = 5;

    /** With {@code only}, the findings and the imports are ranked for that page. */
    public void write(Subject subject, List<Finding> findings, Optional<Page> only) {
        Build build = subject.build();
        measures.forEach(subject.build()::prepare);
        out.println(
                style.bold(TerminalText.line(subject.label())) + "  " + style.dim(TerminalText.line(headline(build))));
        out.println();
        FirstLoadText firstLoads = FirstLoadText.of(out, style, build, only);
        firstLoads.decisions(findings);
        writePages(build);
        // A framework's entries are its own and not the user's, so they are shown only if there are no pages.
        if (build.has(Build.Part.ENTRIES)
                && (build.framework().isEmpty() || PageViews.of(build).isEmpty())) {
            entries(build.chunkGraph().entries());
        }
        Optional<String> noSizes = build.has(Build.Part.MODULES) ? whyUnknown(build) : Optional.empty();
        List<Measure> shown = noSizes.isPresent() ? List.of(Measure.SOURCE) : shipped();
        if (build.has(Build.Part.MODULES)) {
            packages(build.packageGraph().packages(), shown, build.has(Build.Part.DEPENDENCIES) ? shown : List.of());
        }
        if (build.has(Build.Part.DEPENDENCIES)) {
            List<Dependency> own = ImportLines.distinct(build.moduleGraph().dependencies().stream()
                    .filter(edge -> edge.from().isOwnCode() && !edge.request().isEmpty() && !onlyLeadsOn(edge))
                    .toList());
            if (firstLoads.pages().isEmpty() || noSizes.isPresent() || !build.has(Build.Part.CHUNKS)) {
                imports(own, shown);
            } else {
                firstLoads.imports(own, shown);
            }
        }
        Table owners = new Table(OwnerTable.HEADINGS);
        OwnerTable.of(List.of(build)).stream().limit(MOST_PACKAGES).forEach(owner -> owners.add(OwnerTable.row(owner)));
        owners.print(out, style);
        List<String> gaps = Stream.concat(
                        noSizes.map(reason -> "Module sizes are before minifying. " + reason).stream(),
                        Stream.of(Build.Part.values()).flatMap(part -> build.missing(part).stream()))
                .distinct()
                .toList();
        gaps.forEach(gap -> out.println(style.yellow(TerminalText.line(gap)) + "\n"));
    }

    private List<Measure> shipped() {
        return measures.stream()
                .filter(measure -> measure != Measure.SOURCE)
                .sorted()
                .toList();
    }

    private static Optional<String> whyUnknown(Build build) {
        try {
            build.moduleGraph().modules().forEach(module -> module.size().require(Measure.PARSED));
            return Optional.empty();
        } catch (MissingDataException missing) {
            return Optional.of(missing.reason());
        }
    }

    private static String headline(Build build) {
        List<String> parts = new ArrayList<>();
        build.framework().ifPresent(parts::add);
        if (!build.bundler().name().equals("unknown")) {
            parts.add(build.bundler().name()
                    + build.bundler().version().map(version -> " " + version).orElse(""));
        }
        if (!PageViews.of(build).isEmpty()) {
            parts.add(Words.count(PageViews.of(build).size(), "page"));
        }
        if (build.target() == Build.Target.SERVER) {
            parts.add("for a server");
        }
        if (build.has(Build.Part.ASSETS)) {
            parts.add(Words.count(build.chunkGraph().assets().size(), "asset"));
        }
        if (build.has(Build.Part.MODULES)) {
            long shipped = build.moduleGraph().modules().stream()
                    .filter(BundleModule::isShipped)
                    .count();
            parts.add(Words.count(shipped, "shipped module"));
            parts.add(Words.count(build.packageGraph().packages().size(), "package"));
        }
        build.time().ifPresent(time -> parts.add("built in " + Math.round(time.toMillis() / 100.0) / 10.0 + " s"));
        return String.join(", ", parts);
    }

    public void writePages(Build build) {
        PageTable pages = new PageTable(build, shipped());
        if (pages.isEmpty()) {
            return;
        }
        Table table = new Table(pages.headings());
        pages.rows().forEach(table::add);
        table.print(out, style);
        Set<Asset> loaded = PageViews.of(build).stream()
                .flatMap(page -> MissingDataException.attempt(page::assets).orElse(List.of()).stream())
                .collect(toSet());
        List<Size> rest = MissingDataException.attempt(build.chunkGraph()::assets).orElse(List.of()).stream()
                .filter(asset -> (asset.type() == AssetType.JS || asset.type() == AssetType.CSS)
                        && !loaded.contains(asset)
                        && asset.inlinedInto().isEmpty())
                .map(Asset::size)
                .toList();
        List<String> remarks = new ArrayList<>(pages.remarks());
        if (!rest.isEmpty()) {
            remarks.add("In no page's first load: " + Words.count(rest.size(), "file") + " of scripts and styles, "
                    + Size.sum(rest) + ".");
        }
        remarks.forEach(remark -> out.println(style.dim(TerminalText.line(remark))));
        out.print(remarks.isEmpty() ? "" : "\n");
        new VisitText(out, style).write(PageViews.of(build));
    }

    private void entries(List<Entry> entries) {
        boolean isCut = entries.size() > MOST_ENTRIES;
        String title = isCut ? "Heaviest entries (--format json lists all " + entries.size() + ")" : "Entry";
        Table table = new Table(row(title, headings("initial", shipped()), headings("async", shipped())));
        (isCut ? largest(entries, Entry::initialSize, Measure.PARSED, MOST_ENTRIES) : entries)
                .forEach(entry -> table.add(
                        row(entry.name(), cells(entry.initialSize(), shipped()), cells(entry.asyncSize(), shipped()))));
        table.print(out, style);
    }

    private void packages(List<BundlePackage> packages, List<Measure> shown, List<Measure> retained) {
        String title = packages.size() > MOST_PACKAGES
                ? "Heaviest packages (--format json lists all " + packages.size() + ")"
                : "Package";
        Table table = new Table(row(title, shown.stream().map(Measure::toString), headings("retained", retained)));
        List<BundlePackage> heaviest = largest(packages, BundlePackage::size, shown.get(0), MOST_PACKAGES);
        Parallel.run(heaviest.stream()
                .<Runnable>map(one -> () -> retained.forEach(one.retainedSize()::bytes))
                .toList());
        heaviest.forEach(
                one -> table.add(row(one.label(), cells(one.size(), shown), cells(one.retainedSize(), retained))));
        table.print(out, style);
    }

    private void imports(List<Dependency> own, List<Measure> shown) {
        Table table = new Table(row("Costliest imports in your code", headings("saves", shown), Stream.empty()));
        for (Dependency edge : largest(own, Dependency::retainedSize, shown.get(0), MOST_IMPORTS)) {
            String what = edge.location() + "  " + edge.request()
                    + (edge.kind().isLazy() ? " (lazy)" : isLate(edge) ? " (not at the start)" : "");
            table.add(row(what, cells(edge.retainedSize(), shown), Stream.empty()));
        }
        table.print(out, style);
    }

    /**
     * Tells whether an import mostly leads, through a file of the user's, to one other import. Such an import is
     * left out, because the costly import is listed itself.
     */
    private static boolean onlyLeadsOn(Dependency edge) {
        return edge.to().isOwnCode()
                && edge.to().owner().isEmpty()
                && edge.to().size().rank() * 2 <= edge.roughRetainedSize().rank()
                && edge.to().dependencies().stream()
                        .anyMatch(next -> next.roughRetainedSize().rank() * 2
                                >= edge.roughRetainedSize().rank());
    }

    private static boolean isLate(Dependency edge) {
        return MissingDataException.attempt(() ->
                        edge.from().isShipped() && edge.from().chunks().stream().noneMatch(Chunk::isInitial))
                .orElse(false);
    }

    private static <T> List<T> largest(List<T> items, Function<T, Size> size, Measure measure, int most) {
        return items.stream()
                .map(item -> Map.entry(item, size.apply(item).bytes(measure).orElse(0)))
                .filter(sized -> sized.getValue() > 0)
                .sorted(Map.Entry.<T, Long>comparingByValue().reversed())
                .limit(most)
                .map(Map.Entry::getKey)
                .toList();
    }

    private static Stream<String> headings(String name, List<Measure> shown) {
        return shown.stream().map(measure -> measure == shown.get(0) ? name : measure.toString());
    }

    private static Stream<String> cells(Size size, List<Measure> shown) {
        return shown.stream().map(measure -> Table.cell(size, measure));
    }

    private static List<String> row(String name, Stream<String> some, Stream<String> more) {
        return Stream.concat(Stream.of(name), Stream.concat(some, more)).toList();
    }
}
