package dev.bundledoctor.rule;

import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The lines around a code view's marked ranges, cut to a length that can be shown.
 *
 * @param lines the lines, in order; their numbers may have gaps
 */
public record Excerpt(List<Line> lines) {
    private static final int MOST_COLUMNS = 160;
    private static final int MOST_LINES_OF_A_RANGE = 8;
    private static final int MOST_RANGES = 20;
    private static final String CUT = "…";

    /**
     * A line, split at its mark.
     *
     * @param number its number in the file
     * @param before the text before the mark, or all of an unmarked line
     * @param marked the marked text
     * @param after the text after the mark
     * @param isMarked whether a range touches the line, even with no width
     */
    public record Line(int number, String before, String marked, String after, boolean isMarked) {}

    /** Returns the marked lines with {@code margin} lines on each side. With no range, it shows the file's start. */
    public static Excerpt of(Detail.CodeView view, int margin) {
        Document document = Document.of(view.path(), view.content());
        Map<Integer, List<Range>> shown = new TreeMap<>();
        for (Range range : view.ranges().stream().limit(MOST_RANGES).toList()) {
            int first = Math.min(range.start().line(), document.lineCount());
            int last = Math.min(range.end().line(), first + MOST_LINES_OF_A_RANGE - 1);
            for (int line = Math.max(1, first - margin);
                    line <= Math.min(document.lineCount(), last + margin);
                    line++) {
                List<Range> marks = shown.computeIfAbsent(line, unused -> new ArrayList<>());
                if (line >= range.start().line() && line <= range.end().line()) {
                    marks.add(range);
                }
            }
        }
        for (int line = 1;
                view.ranges().isEmpty() && line <= Math.min(document.lineCount(), MOST_LINES_OF_A_RANGE);
                line++) {
            shown.put(line, List.of());
        }
        List<Line> lines = new ArrayList<>();
        shown.forEach((number, marks) -> {
            String text = document.line(number);
            if (marks.isEmpty()) {
                lines.add(new Line(number, head(text, MOST_COLUMNS), "", "", false));
            }
            marks.forEach(mark -> lines.add(marked(number, text, mark)));
        });
        return new Excerpt(List.copyOf(lines));
    }

    private static Line marked(int number, String text, Range mark) {
        int start = mark.start().line() < number ? 0 : Math.min(mark.start().column() - 1, text.length());
        int end =
                mark.end().line() > number ? text.length() : Math.min(mark.end().column() - 1, text.length());
        int from = text.length() <= MOST_COLUMNS ? 0 : boundary(text, Math.max(0, start - MOST_COLUMNS / 3));
        String before = (from > 0 ? CUT : "") + text.substring(from, start);
        String marked = head(text.substring(start, end), MOST_COLUMNS - before.length());
        int room = MOST_COLUMNS - before.length() - marked.length();
        return new Line(number, before, marked, room < 0 ? "" : head(text.substring(end), room), true);
    }

    private static String head(String text, int columns) {
        return text.length() <= columns ? text : text.substring(0, boundary(text, columns)) + CUT;
    }

    private static int boundary(String text, int at) {
        return at > 0 && Character.isLowSurrogate(text.charAt(at)) ? at - 1 : at;
    }
}
