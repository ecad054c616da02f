package dev.bundledoctor.internal.write.format;

import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Size;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;

/** Columns of text: the first aligned left, the others right. */
public final class Table {
    private static final int MOST_PADDING = 70;

    private final List<List<String>> rows = new ArrayList<>();

    public Table(List<String> headings) {
        add(headings);
    }

    public void add(List<String> cells) {
        rows.add(cells.stream().map(TerminalText::line).toList());
    }

    /** Returns one measure of a size: an estimate or a bound is marked, and {@code ?} stands for an unknown. */
    public static String cell(Size size, Measure measure) {
        OptionalLong bytes = size.bytes(measure);
        return bytes.isEmpty() ? "?" : size.accuracy(measure).inTable(new ByteSize(bytes.getAsLong()).toString());
    }

    /** Prints the table and a blank line, unless it has no rows. */
    public void print(PrintWriter out, Style style) {
        if (rows.size() == 1) {
            return;
        }
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            Arrays.setAll(
                    widths,
                    column -> Math.min(
                            MOST_PADDING,
                            Math.max(widths[column], row.get(column).length())));
        }
        for (int index = 0; index < rows.size(); index++) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String cell = rows.get(index).get(column);
                String padding = " ".repeat(Math.max(0, widths[column] - cell.length()));
                // A label that is too long takes a line of its own, so that the figures stay in their columns.
                boolean wraps = column == 0 && cell.length() > widths[0] && widths.length > 1;
                line.append(
                        wraps
                                ? cell + "\n" + " ".repeat(widths[0])
                                : column == 0 ? cell + padding : "  " + padding + cell);
            }
            out.println(
                    index == 0 ? style.bold(line.toString()) : line.toString().stripTrailing());
        }
        out.println();
    }
}
