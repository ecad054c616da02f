package dev.bundledoctor.internal.emitted.compress;

import dev.bundledoctor.internal.tools.compress.Compression;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Finds what cutting stretches out of a file saves once it is compressed, by compressing no more of it again than needed. */
public final class Recompression {
    /** Fixed by the format: deflate looks back no further than this, so a cut changes nothing beyond it. */
    private static final int WINDOW = 1 << 15;
    /**
     * Chosen for speed. A longer cut is not compressed again. The bits that it took in the whole file stand in for
     * that.
     */
    private static final int LONG_CUT = 4 * WINDOW;
    /**
     * Chosen for speed. A cut is assumed to change the compressed size of the code after it by at most about this many
     * bytes. If a saving is a hundred times as large for each cut, nothing is compressed again, and the saving is what
     * the cut code took in the compressed file. {@code RecompressionTest} checks the error.
     */
    private static final int BYTES_PER_CUT = 400;
    /**
     * Chosen for speed. A cut moves the boundaries of the later deflate blocks, which matters in a file that mixes code
     * and data. Only compressing the whole file shows that effect, so such a file is compressed whole up to this
     * length.
     */
    private static final int MOST_WHOLE_BYTES = 2_000_000;
    /** Chosen for speed. A file of this length is compressed whole in a few milliseconds, whatever it holds. */
    private static final int MOST_QUICK_BYTES = 8 * WINDOW;

    /**
     * Chosen for speed. Brotli's best quality is slow, so more code than this is compressed at the quicker quality
     * below.
     */
    private static final int MOST_SLOW_BYTES = 400_000;

    /** Chosen for speed. This is the best of Brotli's quick qualities; 10 and 11 use a far slower search. */
    private static final int QUICK_QUALITY = 9;

    private Recompression() {}

    /** What compressing the whole file showed. */
    public interface Pricing {
        /** Returns the compressed bytes that a stretch took. */
        double of(Cuts.Cut cut);

        /** Tells whether some long stretch compresses quite unlike code. */
        boolean isMixed();
    }

    /** Returns the saving in gzip. */
    public static long gzip(Supplier<byte[]> file, long total, Cuts cuts, int level, Pricing prices) {
        double priced = cuts.all().stream().mapToDouble(prices::of).sum();
        if (priced >= 100.0 * BYTES_PER_CUT * cuts.all().size()) {
            return Math.round(priced);
        }
        byte[] code = file.get();
        List<Cuts.Cut> spans = spansOf(cuts, code.length);
        int rest = code.length - cuts.length();
        if (rest
                        <= Math.max(
                                MOST_QUICK_BYTES,
                                2L * spans.stream().mapToInt(Cuts.Cut::length).sum() + 2 * WINDOW)
                || (rest <= MOST_WHOLE_BYTES && prices.isMixed())) {
            return total - Compression.gzipLength(Compression.deflate(cuts.survivors(code, 0, code.length), level));
        }
        double saving = cuts.all().stream()
                .filter(cut -> cut.length() > LONG_CUT)
                .mapToDouble(prices::of)
                .sum();
        for (Cuts.Cut span : spans) {
            byte[] before = Arrays.copyOfRange(code, Math.max(0, span.start() - WINDOW), span.start());
            saving += Compression.deflate(before, Arrays.copyOfRange(code, span.start(), span.end()), level).length
                    - Compression.deflate(
                                    cuts.survivorsBefore(code, span.start(), WINDOW),
                                    cuts.survivors(code, span.start(), span.end()),
                                    level)
                            .length;
        }
        return Math.round(saving);
    }

    /**
     * Returns the saving in Brotli, which looks back over the whole file. If much code remains, the file is compressed
     * at a quicker quality, and the share saved at that quality is applied to the true size.
     */
    public static long brotli(byte[] code, long total, LongSupplier quickTotal, Cuts cuts) {
        byte[] rest = cuts.survivors(code, 0, code.length);
        return rest.length <= MOST_SLOW_BYTES
                ? total - Compression.brotli(rest)
                : Math.round(total * (1 - (double) quickBrotli(rest) / quickTotal.getAsLong()));
    }

    public static long quickBrotli(byte[] code) {
        return Compression.brotli(code, QUICK_QUALITY);
    }

    /** Returns the stretches that compress differently: each short cut, and a window after every cut. */
    private static List<Cuts.Cut> spansOf(Cuts cuts, int length) {
        List<Cuts.Cut> all = cuts.all();
        return Cuts.of(IntStream.range(0, all.size()).mapToObj(index -> {
                    Cuts.Cut cut = all.get(index);
                    int next = index + 1 < all.size() ? all.get(index + 1).start() : length;
                    return new Cuts.Cut(
                            cut.length() > LONG_CUT ? cut.end() : cut.start(), Math.min(next, cut.end() + WINDOW));
                }))
                .all();
    }
}
