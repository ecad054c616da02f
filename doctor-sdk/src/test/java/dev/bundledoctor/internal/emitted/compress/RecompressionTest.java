package dev.bundledoctor.internal.emitted.compress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bundledoctor.internal.tools.compress.Compression;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The short cuts to a compressed saving, against compressing everything again. */
class RecompressionTest {
    private record Walked(byte[] stream) implements Recompression.Pricing {
        @Override
        public double of(Cuts.Cut cut) {
            long[] bits = DeflateWalk.bitsUpTo(stream, new int[] {cut.start(), cut.end()});
            return (bits[1] - bits[0]) / 8.0;
        }

        @Override
        public boolean isMixed() {
            return false;
        }
    }

    private static byte[] prose(Random random, int length) {
        List<String> words = IntStream.range(0, 3000)
                .mapToObj(word -> Long.toString(random.nextLong(1L << 30), 36) + " ")
                .toList();
        StringBuilder text = new StringBuilder();
        while (text.length() < length) {
            text.append(words.get((int) (words.size() * Math.pow(random.nextDouble(), 3))));
        }
        return text.substring(0, length).getBytes(UTF_8);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 6, 9})
    void theBitsOfEachStretchAreWhatItTakesAlone(int level) {
        Random random = new Random(level);
        byte[] code = Arrays.copyOf(prose(random, 200_000), 300_000);
        byte[] noise = new byte[70_000];
        random.nextBytes(noise);
        System.arraycopy(noise, 0, code, 200_000, noise.length);
        byte[] stream = Compression.deflate(code, level);
        long[] bits = DeflateWalk.bitsUpTo(stream, new int[] {200_000, 270_000, 300_000});
        assertThat(bits[0] / 8)
                .isCloseTo(Compression.deflate(Arrays.copyOf(code, 200_000), level).length, withinPercentage(2));
        assertThat((bits[1] - bits[0]) / 8).isCloseTo(noise.length, withinPercentage(3));
        assertThat(bits[2] / 8).isCloseTo(stream.length, withinPercentage(1));
    }

    @Test
    void aFixedBlockIsWalked() {
        // Three bits of header, and eight for each letter.
        assertThat(DeflateWalk.bitsUpTo(Compression.deflate("abc".getBytes(UTF_8), 6), new int[] {1, 3}))
                .containsExactly(11, 27);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void cutsInALongFileSaveWhatCompressingItAgainShows(int seed) {
        Random random = new Random(seed);
        byte[] code = prose(random, 1_500_000);
        Cuts cuts = Cuts.of(random.ints(seed, 0, 1_300_000)
                .mapToObj(start -> new Cuts.Cut(start, start + random.nextInt(20_000, 160_000))));
        byte[] stream = Compression.deflate(code, 6);
        long saving = Recompression.gzip(() -> code, Compression.gzipLength(stream), cuts, 6, new Walked(stream));
        assertThat(saving)
                .isCloseTo(
                        stream.length - Compression.deflate(cuts.survivors(code, 0, code.length), 6).length,
                        withinPercentage(1.5));
    }

    @Test
    void cutsThatOverlapGoOnce() {
        Cuts cuts = Cuts.of(Stream.of(new Cuts.Cut(6, 8), new Cuts.Cut(1, 3), new Cuts.Cut(2, 4)));
        byte[] code = "0123456789".getBytes(UTF_8);
        assertThat(cuts.survivors(code, 0, 10)).asString(UTF_8).isEqualTo("04589");
        assertThat(cuts.survivorsBefore(code, 9, 4)).asString(UTF_8).isEqualTo("0458");
    }
}
