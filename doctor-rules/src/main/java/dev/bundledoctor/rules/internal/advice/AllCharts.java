package dev.bundledoctor.rules.internal.advice;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.BundlerTrait;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.SourceFile;
import dev.bundledoctor.js.Variable;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Suggestion;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The finding on {@code chart.js/auto} and {@code registerables}, which register every kind of chart. */
public final class AllCharts {
    private static final String AUTO = "chart.js/auto";
    private static final Pattern TYPE = Pattern.compile("\\btype\\s*[:=]\\s*[{'\"`]+(\\w+)['\"`]");
    private static final Map<String, String> EXTRAS = Map.of(
            "time",
            "TimeScale",
            "timeseries",
            "TimeSeriesScale",
            "logarithmic",
            "LogarithmicScale",
            "subtitle",
            "SubTitle",
            "decimation",
            "Decimation");

    private static final Map<String, String> PARTS = Map.of(
            "bar", "BarController BarElement CategoryScale LinearScale",
            "line", "CategoryScale Filler LinearScale LineController LineElement PointElement",
            "scatter", "LinearScale LineElement PointElement ScatterController",
            "bubble", "BubbleController LinearScale PointElement",
            "pie", "ArcElement DoughnutController PieController",
            "doughnut", "ArcElement DoughnutController",
            "polarArea", "ArcElement PolarAreaController RadialLinearScale",
            "radar", "Filler LineElement PointElement RadarController RadialLinearScale");
    /** Every chart looks different without these. */
    private static final String ALWAYS = "Colors Legend Title Tooltip";

    private AllCharts() {}

    public static Optional<ReportData> find(Build build, ImportEditor editor) {
        Optional<BundlePackage> library = Wins.shipped(build, "chart.js");
        List<OwnScript.Use> all = library.isEmpty() ? List.of() : OwnScript.usesOf(build, "chart.js");
        List<OwnScript.Use> uses = all.stream()
                .filter(use -> use.statement().request().startsWith(AUTO)
                        || use.statement().bindings().stream()
                                .anyMatch(binding -> binding.imported().equals("registerables")))
                .toList();
        if (uses.isEmpty()) {
            return Optional.empty();
        }
        // A file that imports from `chart.js` alone draws with what the others have registered.
        List<String> borrowed = all.stream()
                .filter(use -> !uses.contains(use))
                .flatMap(AllCharts::typesNamedBy)
                .toList();
        List<List<String>> types = uses.stream()
                .map(use -> Stream.concat(typesNamedBy(use), borrowed.stream()).toList())
                .toList();
        List<String> drawn = types.stream().flatMap(List::stream).distinct().toList();
        ReportData data = OwnScript.at(
                        ReportData.of("This import of chart.js ships every kind of chart, scale and plugin.")
                                .withIdentity("chart.js", "auto"),
                        uses)
                .withInstances(uses.stream().map(use -> use.location().path()).toList());
        double kept = keptShare(partsFor(drawn).collect(toSet()), build.traits());
        List<BundleModule> modules = library.orElseThrow().modules();
        Function<Double, ReportData> keeping =
                share -> data.withSavings(Wins.part(library.orElseThrow().size(), bytes -> 1 - share))
                        .withPageSavings(page -> Wins.part(Wins.sizeOn(page, Set.copyOf(modules)), bytes -> 1 - share));
        ReportData priced = keeping.apply(kept);
        // A rebuild can exceed the estimate. The ceiling takes the fewest parts, under the kind of bundler that drops
        // the most.
        ReportData ceiling = Wins.atMost(keeping.apply(
                keptShare(partsFor(List.of()).collect(toSet()), Set.of(BundlerTrait.DROPS_CLASSES_WITH_STATICS))));
        Optional<Obstacle> obstacle =
                uses.stream().flatMap(AllCharts::obstaclesOf).findFirst();
        if (obstacle.isPresent()) {
            return Optional.of(obstacle.get()
                    .explain(ceiling)
                    .withSuggestion(
                            "Import from `chart.js`, and pass `Chart.register` only the parts that you draw with."));
        }
        // Next.js compiles the library's classes for older browsers, and then such a bundler drops fewer of them.
        return Optional.of((build.traits().contains(BundlerTrait.KEEPS_COMPILED_CLASSES) ? ceiling : priced)
                .withSuggestion("Import from `chart.js`, and pass `Chart.register` only the parts for "
                        + Phrases.list(drawn.stream()) + " charts.")
                .withUnsafeEdits(IntStream.range(0, uses.size())
                        .mapToObj(at -> edit(uses.get(at), types.get(at), editor))
                        .toList()));
    }

    private static Stream<String> partsFor(List<String> types) {
        return Stream.concat(Stream.of(ALWAYS), types.stream().map(type -> PARTS.getOrDefault(type, ALWAYS)))
                .flatMap(parts -> Stream.of(parts.split(" ")));
    }

    /**
     * Returns the share of the library that these parts keep. {@code .tools/rule-data.cjs} measures each part's share with a
     * bundler of either kind, and {@code ChartSavingTest} holds the sums against rebuilds.
     */
    private static double keptShare(Set<String> parts, Set<BundlerTrait> traits) {
        int column = traits.contains(BundlerTrait.DROPS_CLASSES_WITH_STATICS) ? 2 : 1;
        return DataTable.rows("charts").stream()
                .filter(row -> parts.containsAll(List.of(row.get(0).split(","))))
                .mapToDouble(row -> Double.parseDouble(row.get(column)))
                .sum();
    }

    private static Stream<String> typesNamedBy(OwnScript.Use use) {
        return TYPE.matcher(use.script().source().content())
                .results()
                .map(found -> found.group(1))
                .filter(PARTS::containsKey);
    }

    private static Stream<Obstacle> obstaclesOf(OwnScript.Use use) {
        Js.Import statement = use.statement();
        if (statement.kind() == Js.Import.Kind.STATIC && statement.bindings().isEmpty()) {
            return Stream.of(Obstacle.at(statement.node(), "only registers the charts, for code elsewhere to draw"));
        }
        if (statement.kind() != Js.Import.Kind.STATIC
                || ImportEditor.hasAttributes(statement)
                || statement.bindings().size() != 1
                || !statement.bindings().get(0).imported().matches("default|Chart")) {
            return Stream.of(Obstacle.unknownUse(statement.node()));
        }
        if (typesNamedBy(use).findAny().isEmpty()) {
            return Stream.of(Obstacle.at(statement.node(), "is in a file that names no type of chart"));
        }
        SourceFile file = use.script().file();
        Variable chart =
                file.variableOf(statement, statement.bindings().get(0).local()).orElseThrow();
        return Stream.concat(
                chart.references().stream()
                        .filter(reference -> !isFollowed(reference, statement))
                        .map(reference -> Obstacle.unknownUse(reference.node())),
                file.doubtsAbout(chart).stream().map(doubt -> Obstacle.of(file, doubt)));
    }

    /**
     * A class that is passed on, as in {@code window.Chart = Chart}, may draw any type elsewhere. A use above the import
     * may run before the call that takes the import's place.
     */
    private static boolean isFollowed(Reference reference, Js.Import statement) {
        Node name = reference.node();
        return reference.use() == Reference.Use.TYPE
                || (name.startOffset() > statement.node().startOffset()
                        && (Expressions.isConstructed(name)
                                || Expressions.memberOf(name).isPresent()));
    }

    private static Suggestion.Fix edit(OwnScript.Use use, List<String> types, ImportEditor editor) {
        String source = use.script().source().content();
        List<String> parts = Stream.concat(
                        partsFor(types),
                        EXTRAS.entrySet().stream()
                                .filter(extra -> source.matches("(?s).*\\b" + extra.getKey() + "\\b.*"))
                                .map(Map.Entry::getValue))
                .distinct()
                .sorted()
                .toList();
        Js.Import statement = use.statement();
        String chart = statement.bindings().get(0).local();
        List<Js.Binding> registered = parts.stream()
                .map(part -> new Js.Binding(part, editor.freeName(use.script().file(), part, "Chart")))
                .toList();
        List<Js.Binding> imported = Stream.concat(Stream.of(new Js.Binding("Chart", chart)), registered.stream())
                .toList();
        List<String> lines = new ArrayList<>();
        ImportEditor.markedTypesOf(statement).ifPresent(lines::add);
        lines.add(ImportEditor.importLike(statement, ImportEditor.clauseOf(imported), "chart.js"));
        lines.add(ImportEditor.statementLike(
                statement,
                registered.stream().map(Js.Binding::local).collect(joining(", ", chart + ".register(", ")"))));
        return ImportEditor.replace(statement, lines);
    }
}
