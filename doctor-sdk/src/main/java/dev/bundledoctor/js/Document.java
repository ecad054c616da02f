package dev.bundledoctor.js;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A named text that converts between offsets and positions. Offsets count UTF-16 units from 0. */
public final class Document {
    private final String path;
    private final String content;

    /** Most documents are only searched, so their lines are found on first use. */
    private volatile int @Nullable [] lineStarts;

    private Document(String path, String content) {
        this.path = path;
        this.content = content;
    }

    /** Returns a document with this path and text. */
    public static Document of(String path, String content) {
        return new Document(path, content);
    }

    /** Returns the path, relative to the project's root. */
    public String path() {
        return path;
    }

    /** Returns the whole text. */
    public String content() {
        return content;
    }

    /** Returns the number of lines. A final line break starts no new line. */
    public int lineCount() {
        return content.endsWith("\n") ? lineStarts().length - 1 : lineStarts().length;
    }

    /** Returns a line without its line break, or an empty text past the last line. */
    public String line(int number) {
        return content.substring(offsetAt(new Position(number, 1)), offsetAt(new Position(number, Integer.MAX_VALUE)));
    }

    /** Returns the position of an offset. One outside the text counts as the nearer end. */
    public Position positionAt(int offset) {
        int inside = Math.max(0, Math.min(offset, content.length()));
        int found = Arrays.binarySearch(lineStarts(), inside);
        int line = found >= 0 ? found : -found - 2;
        return new Position(line + 1, inside - lineStarts()[line] + 1);
    }

    /** Returns the offset of a position. One past the end of its line, or of the text, counts as that end. */
    public int offsetAt(Position position) {
        if (position.line() > lineStarts().length) {
            return content.length();
        }
        int start = lineStarts()[position.line() - 1];
        int end = position.line() < lineStarts().length ? lineStarts()[position.line()] - 1 : content.length();
        if (end > start && content.charAt(end - 1) == '\r') {
            end--;
        }
        return start + Math.min(position.column() - 1, end - start);
    }

    /** Returns the text within a range. */
    public String text(Range range) {
        return content.substring(offsetAt(range.start()), offsetAt(range.end()));
    }

    private int[] lineStarts() {
        int[] known = lineStarts;
        if (known == null) {
            known = findLineStarts();
            lineStarts = known;
        }
        return known;
    }

    private int[] findLineStarts() {
        IntStream.Builder starts = IntStream.builder().add(0);
        for (int at = content.indexOf('\n'); at >= 0; at = content.indexOf('\n', at + 1)) {
            starts.add(at + 1);
        }
        return starts.build().toArray();
    }
}
