package dev.bundledoctor.rules.internal.advice;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.BundlerTrait;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Suggestion;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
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

    public static Optional<ReportData> find(Build build) {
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
        List<List<String>> types = uses.stream()
                .map(use -> TYPE.matcher(use.script().source().content())
                        .results()
                        .map(found -> found.group(1))
                        .filter(PARTS::containsKey)
                        .toList())
                .toList();
        List<String> drawn = types.stream().flatMap(List::stream).distinct().toList();
        ReportData data = OwnScript.at(
                        ReportData.of("This import of chart.js ships every kind of chart, scale and plugin.")
                                .withIdentity("chart.js", "auto"),
                        uses)
                .withInstances(uses.stream().map(use -> use.location().path()).toList());
        double kept = keptShare(partsFor(drawn).collect(toSet()), build.traits());
        List<BundleModule> modules = library.orElseThrow().modules();
        ReportData priced = data.withSavings(Wins.part(library.orElseThrow().size(), bytes -> 1 - kept))
                .withPageSavings(page -> Wins.part(Wins.sizeOn(page, Set.copyOf(modules)), bytes -> 1 - kept));
        if (types.contains(List.of()) || !uses.stream().allMatch(AllCharts::takesOnlyChart)) {
            return Optional.of(Wins.atMost(priced)
                    .withSuggestion(
                            "Import from `chart.js`, and pass `Chart.register` only the parts that you draw with."));
        }
        // Next.js compiles the library's classes for older browsers, and then such a bundler drops fewer of them.
        return Optional.of((build.traits().contains(BundlerTrait.KEEPS_COMPILED_CLASSES) ? Wins.atMost(priced) : priced)
                .withSuggestion("Import from `chart.js`, and pass `Chart.register` only the parts for "
                        + Phrases.list(drawn.stream()) + " charts.")
                .withUnsafeEdits(IntStream.range(0, uses.size())
                        .mapToObj(at -> edit(uses.get(at), types.get(at)))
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

    private static boolean takesOnlyChart(OwnScript.Use use) {
        return use.statement().kind() == Js.Import.Kind.STATIC
                && use.statement().bindings().size() == 1
                && use.statement().bindings().get(0).imported().matches("default|Chart");
    }

    private static Suggestion.Fix edit(OwnScript.Use use, List<String> types) {
        String source = use.script().source().content();
        List<String> parts = Stream.concat(
                        partsFor(types),
                        EXTRAS.entrySet().stream()
                                .filter(extra -> source.matches("(?s).*\\b" + extra.getKey() + "\\b.*"))
                                .map(Map.Entry::getValue))
                .distinct()
                .sorted()
                .toList();
        UnaryOperator<String> local = part -> use.script().file().isFree(part) ? part : "Chart" + part;
        String chart = use.statement().bindings().get(0).local();
        String names = Stream.concat(
                        Stream.of(chart.equals("Chart") ? chart : "Chart as " + chart),
                        parts.stream()
                                .map(part -> local.apply(part).equals(part) ? part : part + " as " + local.apply(part)))
                .collect(joining(", "));
        return use.replacedBy(List.of(
                use.restyled("{ " + names + " }", "chart.js"),
                chart + ".register(" + parts.stream().map(local).collect(joining(", ")) + ")" + use.semicolon()));
    }
}
