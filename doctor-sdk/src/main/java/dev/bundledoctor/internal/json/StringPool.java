package dev.bundledoctor.internal.json;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns UTF-8 bytes into strings, making each distinct one once. Most strings in stats are repeats. */
final class StringPool {
    @SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
    private record Pooled(
            int hash, byte[] bytes, String text, @Nullable Pooled next) {}

    private static final long MIXER = 0x9E3779B97F4A7C15L;

    private @Nullable Pooled[] buckets = new Pooled[256];
    private int count;

    String get(byte[] bytes, int from, int to) {
        int hash = hash(bytes, from, to);
        for (Pooled pooled = buckets[hash & (buckets.length - 1)]; pooled != null; pooled = pooled.next()) {
            if (pooled.hash() == hash && matches(pooled.bytes(), bytes, from, to)) {
                return pooled.text();
            }
        }
        String text = JsonStrings.decode(bytes, from, to);
        if (++count > buckets.length) {
            grow();
        }
        insert(hash, Arrays.copyOfRange(bytes, from, to), text);
        return text;
    }

    private static int hash(byte[] bytes, int from, int to) {
        long hash = (long) to - from;
        if (to - from < Long.BYTES) {
            for (int at = from; at < to; at++) {
                hash = (hash << Byte.SIZE) ^ bytes[at];
            }
        } else {
            for (int at = from; at < to; at += Long.BYTES) {
                hash = (hash ^ (hash >>> Integer.SIZE)) * MIXER + EightBytes.at(bytes, Math.min(at, to - Long.BYTES));
            }
        }
        return (int) (((hash ^ (hash >>> Integer.SIZE)) * MIXER) >>> Integer.SIZE);
    }

    private static boolean matches(byte[] known, byte[] bytes, int from, int to) {
        int length = known.length;
        if (length != to - from) {
            return false;
        }
        int at = 0;
        while (at <= length - Long.BYTES && EightBytes.at(known, at) == EightBytes.at(bytes, from + at)) {
            at += Long.BYTES;
        }
        while (at < length && known[at] == bytes[from + at]) {
            at++;
        }
        return at == length;
    }

    private void insert(int hash, byte[] bytes, String text) {
        int slot = hash & (buckets.length - 1);
        buckets[slot] = new Pooled(hash, bytes, text, buckets[slot]);
    }

    private void grow() {
        @Nullable Pooled[] old = buckets;
        buckets = new Pooled[old.length * 4];
        for (Pooled first : old) {
            for (Pooled pooled = first; pooled != null; pooled = pooled.next()) {
                insert(pooled.hash(), pooled.bytes(), pooled.text());
            }
        }
    }
}
