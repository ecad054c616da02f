package dev.bundledoctor.internal.edit;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.internal.tools.support.Words;
import dev.bundledoctor.internal.write.format.Style;
import dev.bundledoctor.internal.write.format.Table;
import dev.bundledoctor.internal.write.format.TerminalText;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What {@code doctor fix} did, for the terminal. */
public record FixText(PrintWriter out, Style style) {
    private static final int MOST_PAGES = 15;
    private static final int MOST_PAGES_IN_GZIP = 5;

    public void repairs(String verb, List<Repair> repairs) {
        repairs.forEach(repair -> out.println(style.green(verb) + " "
                + TerminalText.line(repair.label() + ", in " + Words.firstFew(repair.fileNames()))));
    }

    public void reasons(String verb, List<String> reasons) {
        reasons.forEach(reason -> out.println(style.yellow(verb) + " " + TerminalText.indented(reason, "  ")));
    }

    public void measurements(List<Repair> kept, Weights before, Weights after) {
        Table table = new Table(List.of("Parsed bytes", "before", "after", "predicted", "measured"));
        boolean hasSeveralBuilds = before.firstLoads().keySet().stream()
                        .map(Load::build)
                        .distinct()
                        .count()
                > 1;
        List<Load> changed = before.firstLoads().keySet().stream()
                .filter(after.firstLoads()::containsKey)
                .sorted(Comparator.comparingLong(load -> -Math.abs(bytes(before, load) - bytes(after, load))))
                .toList();
        Map<List<Object>, List<Load>> alike = new LinkedHashMap<>();
        changed.forEach(load -> alike.computeIfAbsent(
                        List.of(load.build(), rowOf(load, kept, before, after).subList(3, 5)),
                        unused -> new ArrayList<>())
                .add(load));
        alike.values().stream().limit(MOST_PAGES).forEach(loads -> {
            Load first = loads.get(0);
            List<String> row = new ArrayList<>(rowOf(first, kept, before, after));
            row.set(
                    0,
                    first.name()
                            + (loads.size() > 1 ? ", like " + (loads.size() - 1) + " more" : "")
                            + (hasSeveralBuilds && !first.build().isEmpty() ? " [" + first.build() + "]" : ""));
            table.add(row);
        });
        table.add(row(
                "All scripts and styles",
                before.total(),
                after.total(),
                kept.stream().anyMatch(Repair::isDeferral)
                        ? Optional.empty()
                        : Repair.together(kept, Repair::predicted)));
        out.println();
        table.print(out, style);
        if (alike.size() > MOST_PAGES) {
            out.println("The other pages changed less.");
        }
        gzipOf(before.gzipByRoute(), after.gzipByRoute());
    }

    /** Gives the landing page, and then the pages that won most. Of pages with the same figures, the first stands for all. */
    private void gzipOf(Map<String, Long> before, Map<String, Long> after) {
        Set<List<Long>> told = new HashSet<>();
        List<String> routes = before.keySet().stream()
                .filter(after::containsKey)
                .sorted(Comparator.comparing((String route) -> !route.equals("/"))
                        .thenComparingLong(route -> after.getOrDefault(route, 0L) - before.getOrDefault(route, 0L))
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
        for (String route : routes) {
            long was = requireNonNull(before.get(route));
            long is = requireNonNull(after.get(route));
            if (told.size() < MOST_PAGES_IN_GZIP && (route.equals("/") || is != was) && told.add(List.of(was, is))) {
                out.println("After gzip, the first load of " + TerminalText.line(route) + " went from "
                        + new ByteSize(was) + " to " + new ByteSize(is) + ".");
            }
        }
    }

    private static List<String> rowOf(Load load, List<Repair> kept, Weights before, Weights after) {
        return row(
                load.name(),
                bytes(before, load),
                bytes(after, load),
                Repair.together(
                        kept, repair -> Optional.ofNullable(repair.onPages().get(load))));
    }

    private static long bytes(Weights weights, Load load) {
        return weights.firstLoads().getOrDefault(load, 0L);
    }

    private static List<String> row(String name, long before, long after, Optional<Prediction> prediction) {
        String predicted = prediction.map(FixText::change).orElse("?");
        return List.of(
                name,
                new ByteSize(before).toString(),
                new ByteSize(after).toString(),
                predicted,
                change(after - before));
    }

    /** A bound is on the saving, and "at most -4.0 kB" would read as the opposite, so it is worded without a sign. */
    private static String change(Prediction saved) {
        return saved.accuracy().isBound()
                ? saved.accuracy().inWords(new ByteSize(saved.bytes()) + " less")
                : saved.accuracy().inWords(change(-saved.bytes()));
    }

    private static String change(long bytes) {
        return (bytes > 0 ? "+" : "") + new ByteSize(bytes);
    }
}
