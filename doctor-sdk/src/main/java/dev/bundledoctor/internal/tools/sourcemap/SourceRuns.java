package dev.bundledoctor.internal.tools.sourcemap;

import dev.bundledoctor.internal.tools.support.IntList;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * An output file as runs of bytes, each from one source. Source maps count columns in UTF-16 units, so this class walks
 * the file's UTF-8 bytes alongside the map to find the byte offsets.
 */
public final class SourceRuns {
    /**
     * Chosen by judgement. No name or keyword is this long, so such a stretch after a mapping is more than its own
     * token.
     */
    public static final int LEAST_TAIL_BYTES = 64;

    /**
     * Chosen by judgement. A few mappings past the end of a line are common. More than this share of them means that
     * the map is of another file.
     */
    private static final double MOST_MISSES = 0.1;

    /** Chosen by judgement. In a tiny map, one or two such mappings would already exceed that share. */
    private static final int MISSES_ALWAYS_ALLOWED = 2;

    /**
     * Chosen by judgement. One mapping that covers this much code with a brace in it may be a function that was moved.
     */
    private static final int LEAST_BLOCK_BYTES = 32;

    /**
     * Chosen by judgement. A string of this length may be a whole module that was moved, such as an inlined picture.
     */
    private static final int LEAST_LITERAL_BYTES = 200;

    private final byte[] code;
    private final IntList starts = new IntList();
    private final IntList origins = new IntList();
    private final BitSet literals = new BitSet();
    /** For each source, the index of its last tail: a long segment after which the map leaves that source. */
    private final Map<Integer, Integer> tails = new HashMap<>();

    private final BitSet mappedSources = new BitSet();
    private int lastOrigin = -1;
    private boolean lastStandsAlone;
    private int segmentStart;
    private int segmentSource = -1;
    private int line;
    private int column;
    private int offset;
    private int segments;
    private int misses;

    private SourceRuns(byte[] code) {
        this.code = code;
        starts.add(0);
        origins.add(-1);
    }

    public static SourceRuns of(SourceMap map, byte[] code) throws IOException {
        SourceRuns runs = new SourceRuns(code);
        map.forEachSegment((line, column, source, sourceLine, sourceColumn) -> runs.add(line, column, source));
        runs.endLine();
        runs.offset = code.length;
        runs.start(-1);
        if (runs.misses > MISSES_ALWAYS_ALLOWED && runs.misses > runs.segments * MOST_MISSES) {
            throw new IOException("its positions do not fit the file, so it is from another build");
        }
        return runs;
    }

    /** Gets a segment, with the offset in the file at which it starts. */
    public interface PlacedSegments {
        void accept(int offset, int source, int sourceLine, int sourceColumn);
    }

    public static void forEachSegment(SourceMap map, byte[] code, PlacedSegments segments) throws IOException {
        SourceRuns runs = new SourceRuns(code);
        map.forEachSegment((line, column, source, sourceLine, sourceColumn) -> {
            runs.add(line, column, source);
            segments.accept(runs.offset, source, sourceLine, sourceColumn);
        });
    }

    public int count() {
        return starts.size();
    }

    public int end(int run) {
        return run + 1 < starts.size() ? starts.get(run + 1) : code.length;
    }

    /** Returns the run's source, and whether the run is a block, as one number. */
    public int origin(int run) {
        return origins.get(run);
    }

    /** Tells whether a run is one long string. */
    public boolean isLiteral(int run) {
        return literals.get(run);
    }

    /** Tells whether a run is its source's last tail: a long segment after which the map leaves that source. */
    public boolean isTail(int run) {
        return tails.getOrDefault(sourceOf(origin(run)), -1) == run;
    }

    /** Tells whether any of the file is mapped to a source. */
    public boolean hasRunsFrom(int source) {
        return mappedSources.get(source);
    }

    /** Returns the {@link #origin} value of a run that is mapped to this source token by token, and not as a block. */
    public static int originOf(int source) {
        return source << 1;
    }

    /** Returns the index of an origin's source, or -1. */
    public static int sourceOf(int origin) {
        return origin >> 1;
    }

    /** Tells whether a whole block of code was mapped to one place, rather than token by token. */
    public static boolean isBlock(int origin) {
        return origin >= 0 && (origin & 1) == 1;
    }

    private void add(int toLine, int toColumn, int source) {
        while (line < toLine && offset < code.length) {
            endLine();
        }
        // This loop is a fast path for ASCII, where each byte is one column.
        int at = offset;
        for (int end = (int) Math.min(code.length, (long) at + toColumn - column); at < end && code[at] > '\n'; ) {
            at++;
        }
        column += at - offset;
        offset = at;
        while (column < toColumn && offset < code.length && code[offset] != '\n') {
            int lead = code[offset++];
            column += (lead & 0xf8) == 0xf0 ? 2 : 1;
            while (lead < 0 && offset < code.length && (code[offset] & 0xc0) == 0x80) {
                offset++;
            }
        }
        segments++;
        misses += line < toLine || column < toColumn ? 1 : 0;
        start(source);
    }

    /**
     * Moves to the next line and closes the open segment, which reaches at most to the end of its line, including the
     * line break.
     */
    private void endLine() {
        while (offset < code.length && code[offset] != '\n') {
            offset++;
        }
        offset = Math.min(offset + 1, code.length);
        line++;
        column = 0;
        start(-1);
    }

    /** Closes the segment before this offset, and opens one. */
    private void start(int source) {
        int origin = segmentSource < 0 ? -1 : segmentSource << 1 | (segmentIsBlock() ? 1 : 0);
        boolean isLiteral =
                origin >= 0 && offset - segmentStart >= LEAST_LITERAL_BYTES && "\"'`".indexOf(code[segmentStart]) >= 0;

        boolean isTail = origin >= 0 && offset - segmentStart >= LEAST_TAIL_BYTES && source != segmentSource;
        if (offset > segmentStart && (lastOrigin != origin || isLiteral || isTail || lastStandsAlone)) {
            starts.add(segmentStart);
            origins.add(origin);
            literals.set(origins.size() - 1, isLiteral);
            lastOrigin = origin;
            lastStandsAlone = isLiteral || isTail;
            if (isTail) {
                tails.put(segmentSource, origins.size() - 1);
            }
            if (origin >= 0) {
                mappedSources.set(segmentSource);
            }
        }
        segmentStart = offset;
        segmentSource = source;
    }

    private boolean segmentIsBlock() {
        if (offset - segmentStart < LEAST_BLOCK_BYTES) {
            return false;
        }
        for (int at = segmentStart; at < offset && "\"'`/".indexOf(code[at]) < 0; at++) {
            if (code[at] == '{' || code[at] == '>') {
                return true;
            }
        }
        return false;
    }
}
