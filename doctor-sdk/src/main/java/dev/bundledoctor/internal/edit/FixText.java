package dev.bundledoctor.internal.edit;

import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.internal.write.format.Style;
import dev.bundledoctor.internal.write.format.Table;
import dev.bundledoctor.internal.write.format.TerminalText;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What {@code doctor fix} did, for the terminal. */
public record FixText(PrintWriter out, Style style) {
    private static final int MOST_PAGES = 15;

    public void repairs(String verb, List<Repair> repairs) {
        repairs.forEach(repair -> out.println(style.green(verb) + " "
                + TerminalText.line(repair.label() + ", in " + String.join(", ", repair.fileNames()))));
    }

    public void reasons(String verb, List<String> reasons) {
        reasons.forEach(reason -> out.println(style.yellow(verb) + " " + TerminalText.indented(reason, "  ")));
    }

    public void measurements(List<Repair> kept, Weights before, Weights after) {
        Table table = new Table(List.of("Parsed bytes", "before", "after", "predicted", "measured"));
        List<String> changed = before.firstLoads().keySet().stream()
                .filter(after.firstLoads()::containsKey)
                .sorted(Comparator.comparingLong(name -> -Math.abs(bytes(before, name) - bytes(after, name))))
                .toList();
        Map<List<String>, List<String>> alike = new LinkedHashMap<>();
        changed.forEach(name -> alike.computeIfAbsent(
                        rowOf(name, kept, before, after).subList(3, 5), unused -> new ArrayList<>())
                .add(name));
        alike.values().stream().limit(MOST_PAGES).forEach(names -> {
            List<String> row = new ArrayList<>(rowOf(names.get(0), kept, before, after));
            row.set(0, names.get(0) + (names.size() > 1 ? ", like " + (names.size() - 1) + " more" : ""));
            table.add(row);
        });
        table.add(row(
                "All scripts and styles",
                before.total(),
                after.total(),
                kept.stream().map(Repair::predicted).toList()));
        out.println();
        table.print(out, style);
        if (alike.size() > MOST_PAGES) {
            out.println("The other pages changed less.");
        }
    }

    private static List<String> rowOf(String load, List<Repair> kept, Weights before, Weights after) {
        return row(
                load,
                bytes(before, load),
                bytes(after, load),
                kept.stream()
                        .map(repair -> repair.onPages().map(known -> known.getOrDefault(load, Prediction.NOTHING)))
                        .toList());
    }

    private static long bytes(Weights weights, String load) {
        return weights.firstLoads().getOrDefault(load, 0L);
    }

    private static List<String> row(String name, long before, long after, List<Optional<Prediction>> predictions) {
        String predicted = predictions.stream().allMatch(Optional::isPresent)
                ? change(predictions.stream().flatMap(Optional::stream).reduce(Prediction.NOTHING, Prediction::plus))
                : "?";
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
