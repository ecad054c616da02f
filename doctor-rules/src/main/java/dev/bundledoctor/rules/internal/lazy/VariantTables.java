package dev.bundledoctor.rules.internal.lazy;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.bundledoctor.graph.Accuracy;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rules.internal.lazy.code.OwnFiles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a file that imports every locale, theme or language, of which a visitor needs one. */
final class VariantTables {
    /** Chosen by judgement. Fewer files are a choice, and no table. */
    private static final int LEAST_VARIANTS = 4;

    private static final Pattern FOLDER = Pattern.compile(
            "(?i)(.*?(?:^|/)(locales?|langs?|languages?|translations?|messages|i18n|themes?)/)(?:.*/)?([^/]+)");
    private static final Pattern LOCALE = Pattern.compile("(?i)(^|/)[a-z]{2,3}([-_][a-z]{2,4})?(\\.\\w+$|/)");

    private VariantTables() {}

    static List<ReportData> in(
            List<LoadGraph> graphs, OwnFiles files, long leastBytes, Predicate<Dependency> isAllowed) {
        Set<BundleModule> seen = new HashSet<>();
        List<ReportData> findings = new ArrayList<>();
        for (LoadGraph graph : graphs) {
            graph.start.modules().stream()
                    .filter(module ->
                            module.isOwnCode() && module.dependencies().size() > 0 && seen.add(module))
                    .sorted(Comparator.comparing(BundleModule::key))
                    .forEach(table -> variantsOf(table, graph).forEach((folder, edges) -> {
                        if (isTable(folder, edges)
                                && edges.stream().allMatch(isAllowed)
                                && graph.weightOf(edges.stream()
                                                .map(Dependency::to)
                                                .toList())
                                        >= leastBytes) {
                            describe(table, folder, edges, graphs, files, leastBytes)
                                    .ifPresent(findings::add);
                        }
                    }));
        }
        return findings;
    }

    /** {@code require.context} puts a module of its own between the file and what it takes. */
    private static Map<String, List<Dependency>> variantsOf(BundleModule table, LoadGraph graph) {
        return table.dependencies().stream()
                .flatMap(edge -> edge.to().kind() == BundleModule.Kind.CONTEXT
                        ? edge.to().dependencies().stream()
                        : Stream.of(edge))
                .filter(edge -> !edge.kind().isLazy()
                        && graph.start.modules().contains(edge.to())
                        && FOLDER.matcher(edge.to().path()).matches())
                .collect(groupingBy(
                        edge -> FOLDER.matcher(edge.to().path()).replaceFirst("$1"), TreeMap::new, toList()));
    }

    /** A folder of the user's that is called {@code theme} usually holds the parts of one theme, and one called {@code i18n} its helpers. */
    private static boolean isTable(String folder, List<Dependency> edges) {
        long variants = edges.stream()
                .map(Dependency::to)
                .distinct()
                .filter(module -> folder.matches("(?i).*(themes|languages)/")
                        || LOCALE.matcher(module.path().substring(folder.length()))
                                .find())
                .count();
        return variants >= LEAST_VARIANTS && variants * 2 > edges.size();
    }

    private static Optional<ReportData> describe(
            BundleModule table,
            String folder,
            List<Dependency> edges,
            List<LoadGraph> graphs,
            OwnFiles files,
            long leastBytes) {
        Dependency kept = edges.stream()
                .filter(edge ->
                        edge.to().path().substring(folder.length()).matches("(?i)(.*/)?(en|default|light)\\b.*"))
                .findFirst()
                .orElse(edges.get(0));
        List<Dependency> others =
                edges.stream().filter(edge -> !edge.equals(kept)).toList();
        Gains gains = new Gains();
        graphs.stream()
                .filter(graph -> graph.start.modules().contains(table))
                .forEach(graph -> gains.add(
                        graph.start.visitors(), files.build().moduleGraph().savingIfLazy(others)));
        if (!gains.reaches(leastBytes)) {
            return Optional.empty();
        }
        Dependency first = table.dependencies().stream()
                .filter(edge -> others.contains(edge) || edge.to().equals(kept.from()))
                .findFirst()
                .orElseThrow();
        String extension = kept.to().path().substring(kept.to().path().lastIndexOf('.'));
        String example = first.request().replaceFirst("[^/]*$", "") + "${name}" + extension;
        return Optional.of(gains.addTo(
                        ReportData.of(
                                "The first load of "
                                        + gains.best().orElseThrow().name() + " holds " + edges.size() + " files of "
                                        + folder
                                        + ", and a visitor needs one. There is no edit, as the code that picks one has to wait for it."),
                        size -> size.withAccuracy(measure -> Accuracy.AT_MOST))
                .at(first)
                .withIdentity("variants", table.portablePath(), folder)
                .withSuggestion("Keep " + kept.to().path()
                        + ", and load the one that a visitor picks with await import(`" + example + "`)."
                        + (files.ships("i18next")
                                ? " For i18next, the package i18next-resources-to-backend takes such a function."
                                : "")));
    }
}
