package dev.bundledoctor.internal.attribution;

import dev.bundledoctor.internal.emitted.compress.Cuts;
import dev.bundledoctor.internal.emitted.compress.DeflateWalk;
import dev.bundledoctor.internal.emitted.compress.Recompression;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What each stretch of a file costs in its gzip: the bits that it took there, with its share of the headers. */
final class Prices implements Recompression.Pricing {
    /** Chosen for speed. A shorter stretch of data barely moves the blocks of the compressed file. */
    private static final int LEAST_DATA_BYTES = 10_000;
    /**
     * Measured: gzip shrinks minified code to between this share of its bytes and {@link #MOST_CODE_RATIO}. Repeated
     * data shrinks more, and base64 less. {@code CodeRatioTest} measures the range again on real libraries.
     */
    static final double LEAST_CODE_RATIO = 0.12;
    /** The upper end of the measured range that starts at {@link #LEAST_CODE_RATIO}. */
    static final double MOST_CODE_RATIO = 0.55;

    /**
     * Measured: more than this share of minified code is brackets. A table of digits can compress just as well as code,
     * but has none. {@code CodeRatioTest} measures the share again.
     */
    static final double LEAST_BRACKET_SHARE = 0.01;

    private final Layout layout;
    private final int[] ends;
    private final long[] bits;
    private final double bytesPerBit;
    private final Lazy<Boolean> isMixed;

    Prices(Layout layout, byte[] deflated, Supplier<byte[]> file) {
        this.isMixed = new Lazy<>(() -> holdsData(file.get()));
        this.layout = layout;
        this.ends = layout.ends();
        this.bits = DeflateWalk.bitsUpTo(deflated, ends);
        this.bytesPerBit = bits.length == 0 ? 0 : deflated.length / (double) Math.max(1, bits[bits.length - 1]);
    }

    @Override
    public boolean isMixed() {
        return isMixed.get();
    }

    private boolean holdsData(byte[] file) {
        return IntStream.range(0, ends.length)
                .mapToObj(piece -> new Cuts.Cut(piece == 0 ? 0 : ends[piece - 1], ends[piece]))
                .filter(cut -> cut.length() >= LEAST_DATA_BYTES)
                .anyMatch(cut -> of(cut) / cut.length() < LEAST_CODE_RATIO
                        || of(cut) / cut.length() > MOST_CODE_RATIO
                        || bracketShare(file, cut) < LEAST_BRACKET_SHARE);
    }

    static double bracketShare(byte[] file, Cuts.Cut cut) {
        int brackets = 0;
        for (int at = cut.start(); at < cut.end(); at++) {
            brackets += file[at] == '(' || file[at] == '{' ? 1 : 0;
        }
        return brackets / (double) cut.length();
    }

    @Override
    public double of(Cuts.Cut cut) {
        return (bitsUpTo(cut.end()) - bitsUpTo(cut.start())) * bytesPerBit;
    }

    /**
     * Returns the shares of a compressed size. A module that has bytes but no place in the layout is assumed to
     * compress as well as the whole file does.
     */
    Shares shares(Shares parsed, long total) {
        Map<Integer, long[]> placed = new HashMap<>();
        for (int piece = 0; piece < ends.length; piece++) {
            long[] sums = placed.computeIfAbsent(layout.ownerOf(piece), unused -> new long[2]);
            sums[0] += ends[piece] - (piece == 0 ? 0 : ends[piece - 1]);
            sums[1] += bits[piece] - (piece == 0 ? 0 : bits[piece - 1]);
        }
        double usual = bits.length == 0 ? 1 : (double) bits[bits.length - 1] / ends[ends.length - 1];
        return parsed.weighted(owner -> {
                    long[] sums = placed.get(owner);
                    return sums == null ? usual : (double) sums[1] / sums[0];
                })
                .scaledTo(total);
    }

    private double bitsUpTo(int offset) {
        int found = Arrays.binarySearch(ends, offset);
        int piece = found >= 0 ? found : Math.min(-found - 1, ends.length - 1);
        int start = piece == 0 ? 0 : ends[piece - 1];
        long before = piece == 0 ? 0 : bits[piece - 1];
        return before + (double) (bits[piece] - before) * (offset - start) / (ends[piece] - start);
    }
}
