package dev.bundledoctor.internal.json;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns UTF-8 bytes into strings, making each distinct one once. Most strings in stats are repeats. */
final class StringPool {
    @SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
    private record Pooled(
            int hash, byte[] bytes, String text, @Nullable Pooled next) {}

    private @Nullable Pooled[] buckets = new Pooled[256];
    private int count;

    String get(byte[] bytes, int from, int to) {
        int hash = 0;
        for (int at = from; at < to; at++) {
            hash = hash * 31 + bytes[at];
        }
        hash ^= hash >>> 15;
        for (Pooled pooled = buckets[hash & (buckets.length - 1)]; pooled != null; pooled = pooled.next()) {
            if (pooled.hash() == hash && Arrays.equals(pooled.bytes(), 0, pooled.bytes().length, bytes, from, to)) {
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
