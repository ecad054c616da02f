package dev.bundledoctor.internal.tools.json;

import org.jspecify.annotations.Nullable;

/** Turns UTF-8 bytes into strings, making each distinct one once. Most strings in stats are repeats. */
final class StringPool {
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    /**
     * The table uses open addressing. Hashes have their own array, so that a search touches only the string that it
     * finds.
     */
    private int[] hashes = new int[256];

    private @Nullable Spelling[] spellings = new Spelling[256];
    private @Nullable Spelling latest;
    private int count;

    int size() {
        return count;
    }

    String get(byte[] bytes, int from, int to) {
        // Stats often give one name under two keys in a row.
        Spelling spelling = latest != null && latest.standsAt(bytes, from, to) ? latest : find(bytes, from, to);
        latest = spelling;
        return spelling.text();
    }

    private Spelling find(byte[] bytes, int from, int to) {
        int hash = hash(bytes, from, to);
        int slot = hash & (hashes.length - 1);
        for (Spelling known; (known = spellings[slot]) != null; slot = (slot + 1) & (hashes.length - 1)) {
            if (hashes[slot] == hash && known.standsAt(bytes, from, to)) {
                return known;
            }
        }
        Spelling added = new Spelling(bytes, from, to);
        hashes[slot] = hash;
        spellings[slot] = added;
        if (++count * 2 > hashes.length) {
            grow();
        }
        return added;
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

    private void grow() {
        int[] oldHashes = hashes;
        @Nullable Spelling[] old = spellings;
        hashes = new int[old.length * 2];
        spellings = new Spelling[old.length * 2];
        for (int index = 0; index < old.length; index++) {
            if (old[index] != null) {
                int slot = oldHashes[index] & (hashes.length - 1);
                while (spellings[slot] != null) {
                    slot = (slot + 1) & (hashes.length - 1);
                }
                hashes[slot] = oldHashes[index];
                spellings[slot] = old[index];
            }
        }
    }
}
