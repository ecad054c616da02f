package dev.bundledoctor.internal.tools.sourcemap;

import dev.bundledoctor.js.Position;
import java.io.IOException;

/** Walks the stretches of a file that its map gives an origin. */
public final class Stretches {
    /** Gets a stretch's byte offsets, and where it comes from. */
    public interface Visitor {
        void accept(int start, int end, int source, Position origin);
    }

    private final byte[] code;
    private final Visitor visitor;
    private int start;
    private int source = -1;
    private int line;
    private int column;

    private Stretches(byte[] code, Visitor visitor) {
        this.code = code;
        this.visitor = visitor;
    }

    public static void forEach(SourceMap map, byte[] code, Visitor visitor) throws IOException {
        Stretches stretches = new Stretches(code, visitor);
        SourceRuns.forEachSegment(map, code, stretches::next);
        stretches.next(code.length, -1, 0, 0);
    }

    /** Reports the open segment, cut off at the end of its line, and opens the next one. */
    private void next(int offset, int nextSource, int nextLine, int nextColumn) {
        int end = start;
        while (end < offset && (end == start || code[end - 1] != '\n')) {
            end++;
        }
        if (source >= 0 && end > start && line >= 0 && column >= 0) {
            visitor.accept(start, end, source, new Position(line + 1, column + 1));
        }
        start = offset;
        source = nextSource;
        line = nextLine;
        column = nextColumn;
    }
}
