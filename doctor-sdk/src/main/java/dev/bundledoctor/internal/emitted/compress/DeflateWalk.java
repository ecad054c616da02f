package dev.bundledoctor.internal.emitted.compress;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Walks a deflate stream that the JDK wrote (RFC 1951), to learn how many bits each stretch of the input took. */
public final class DeflateWalk {
    private static final int END_OF_BLOCK = 256;
    private static final int LONGEST_MATCH_CODE = 285;
    private static final int LONGEST_MATCH = 258;
    private static final int[] LENGTH_ORDER = {16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};

    private final byte[] stream;
    private final int[] ends;
    private final long[] bits;
    private int read;
    private long buffer;
    private int buffered;
    private int produced;
    private int piece;
    private long headerBits;

    private DeflateWalk(byte[] stream, int[] ends) {
        this.stream = stream;
        this.ends = ends;
        this.bits = new long[ends.length];
    }

    /** Returns the bits spent on the input up to each of these rising offsets. The blocks' headers are left out. */
    public static long[] bitsUpTo(byte[] stream, int[] ends) {
        DeflateWalk walk = new DeflateWalk(stream, ends);
        for (boolean isLast = false; !isLast; ) {
            isLast = walk.take(1) == 1;
            walk.block(walk.take(2));
        }
        Arrays.fill(walk.bits, walk.piece, ends.length, walk.spent());
        return walk.bits;
    }

    private void block(int type) {
        long before = spent();
        if (type == 0) {
            take(buffered % 8);
            int length = take(16);
            take(16);
            headerBits += spent() - before;
            for (int at = 0; at < length; at++) {
                take(8);
                produce(1);
            }
            return;
        }
        int literals = type == 1 ? 288 : 257 + take(5);
        int distances = type == 1 ? 30 : 1 + take(5);
        int[] lengths = type == 1 ? fixedLengths() : readLengths(literals + distances);
        headerBits += spent() - before;
        symbols(
                table(Arrays.copyOf(lengths, literals)),
                table(Arrays.copyOfRange(lengths, literals, literals + distances)));
    }

    private void symbols(int[] literals, int[] distances) {
        for (int symbol = decode(literals); symbol != END_OF_BLOCK; symbol = decode(literals)) {
            int length = 1;
            if (symbol > END_OF_BLOCK) {
                int code = symbol - 257;
                int extra = code < 8 || symbol == LONGEST_MATCH_CODE ? 0 : code / 4 - 1;
                length = symbol == LONGEST_MATCH_CODE
                        ? LONGEST_MATCH
                        : 3 + (code < 8 ? code : (4 + code % 4) << extra) + take(extra);
                take(Math.max(0, decode(distances) / 2 - 1));
            }
            produce(length);
        }
    }

    private void produce(int length) {
        produced += length;
        while (piece < ends.length && ends[piece] <= produced) {
            bits[piece++] = spent();
        }
    }

    private static int[] fixedLengths() {
        int[] lengths = new int[318];
        Arrays.setAll(lengths, symbol -> symbol >= 288 ? 5 : symbol < 144 || symbol >= 280 ? 8 : symbol < 256 ? 9 : 7);
        return lengths;
    }

    private int[] readLengths(int count) {
        int[] ownLengths = new int[LENGTH_ORDER.length];
        for (int index = 0, given = 4 + take(4); index < given; index++) {
            ownLengths[LENGTH_ORDER[index]] = take(3);
        }
        int[] table = table(ownLengths);
        int[] lengths = new int[count];
        for (int at = 0; at < count; ) {
            int symbol = decode(table);
            int repeats = symbol < 16 ? 1 : symbol == 16 ? 3 + take(2) : symbol == 17 ? 3 + take(3) : 11 + take(7);
            Arrays.fill(lengths, at, at + repeats, symbol < 16 ? symbol : symbol == 16 ? lengths[at - 1] : 0);
            at += repeats;
        }
        return lengths;
    }

    /** Returns, for each value of the next bits, the symbol that they start with and the length of its code. */
    private static int[] table(int[] lengths) {
        int longest = IntStream.of(lengths).max().orElse(0);
        int[] table = new int[1 << longest];
        int code = 0;
        for (int length = 1; length <= longest; length++, code <<= 1) {
            for (int symbol = 0; symbol < lengths.length; symbol++) {
                if (lengths[symbol] == length) {
                    for (int at = Integer.reverse(code++) >>> (32 - length); at < table.length; at += 1 << length) {
                        table[at] = symbol << 4 | length;
                    }
                }
            }
        }
        return table;
    }

    private int decode(int[] table) {
        fill();
        int entry = table[(int) buffer & (table.length - 1)];
        buffer >>>= entry & 15;
        buffered -= entry & 15;
        return entry >> 4;
    }

    private int take(int count) {
        fill();
        int value = (int) buffer & ((1 << count) - 1);
        buffer >>>= count;
        buffered -= count;
        return value;
    }

    private void fill() {
        while (buffered < 16) {
            buffer |= (read < stream.length ? stream[read] & 0xffL : 0) << buffered;
            read++;
            buffered += 8;
        }
    }

    private long spent() {
        return read * 8L - buffered - headerBits;
    }
}
