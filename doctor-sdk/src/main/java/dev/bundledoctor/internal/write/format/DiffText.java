package dev.bundledoctor.internal.write.format;

import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.Measure;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** What changed, for the terminal. */
public record DiffText(PrintWriter out, Style style, Set<Measure> measures) {
    private static final int MOST_ROWS = 15;

    public void write(List<BuildDiff> diffs) {
        for (BuildDiff diff : diffs) {
            if (diffs.size() > 1) {
                out.println(style.bold(TerminalText.line(DiffTables.nameOf(diff, diffs))));
            }
            DiffTables tables = new DiffTables(diff, measures);
            List<DiffTables.Section> sections = tables.all();
            sections.forEach(this::print);
            tables.cacheLine().ifPresent(out::println);
            tables.missing().forEach(reason -> out.println(style.yellow(TerminalText.line(reason))));
            if (sections.isEmpty() && tables.cacheLine().isEmpty()) {
                out.println(tables.missing().isEmpty() ? "No change." : "No change in what the stats list.");
            }
        }
    }

    public void writeHeadlines(BuildDiff diff) {
        new DiffTables(diff, measures).headlines().forEach(this::print);
    }

    private void print(DiffTables.Section section) {
        Table table = new Table(section.headings());
        section.rows().stream().limit(MOST_ROWS).forEach(row -> table.add(row.get()));
        if (section.rows().size() > MOST_ROWS) {
            List<String> last =
                    new ArrayList<>(Collections.nCopies(section.headings().size(), ""));
            last.set(0, "and " + (section.rows().size() - MOST_ROWS) + " more; --format json lists all");
            table.add(last);
        }
        table.print(out, style);
    }
}
