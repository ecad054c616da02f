package dev.bundledoctor.internal.tools.json;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Remembers, for each depth, which key followed which, and where each key last stood in the input. Objects of one kind
 * repeat their keys and many of their values, and comparing bytes with the earlier occurrence is much quicker than
 * parsing them.
 */
final class KeyHistory {
    /** The longest key that is remembered. Longer keys are data, such as paths, and are not repeated. */
    private static final int LONGEST_KEY = 32;

    private static final long UNKNOWN = -1;

    /**
     * A key at one depth, with the offsets of the last member that had this key. A member starts where the previous
     * member ends, so it includes the comma.
     */
    private static final class Key {
        final String name;
        long start = UNKNOWN;
        long valueStart = UNKNOWN;
        long end = UNKNOWN;
        boolean wasFirst;

        @Nullable
        String text;

        @Nullable
        Key follower;

        Key(String name) {
            this.name = name;
        }
    }

    private static final class Level {
        final IdentityHashMap<String, Key> keys = new IdentityHashMap<>();
        final Key other = new Key("");
        Key last = other;
    }

    private final ByteScanner bytes;
    private final @Nullable Level[] levels = new Level[ByteScanner.MAX_DEPTH + 1];
    private Key current = new Key("");

    KeyHistory(ByteScanner bytes) {
        this.bytes = bytes;
    }

    /**
     * Consumes the input up to the next value and returns the key, if those bytes repeat the predicted key's last
     * occurrence. Otherwise returns null.
     */
    @Nullable
    String takeLikelyKey(int depth, boolean isFirst) {
        Level level = level(depth);
        long start = bytes.offset();
        if (!isFirst) {
            level.last.end = start;
        }
        Key key = level.last.follower;
        if (key == null || key.wasFirst != isFirst || key.end == UNKNOWN) {
            return null;
        }
        long length = key.end - key.start;
        long lead = key.valueStart - key.start;
        // The byte after the member is compared too, since a number may continue: 12 is also the start of 123.
        int same = bytes.countRepeated(key.start, length + 1);
        if (same < lead) {
            return null;
        }
        bytes.position += (int) lead;
        key.start = start;
        key.valueStart = start + lead;
        key.end = same > length ? start + length : UNKNOWN;
        if (same <= length) {
            key.text = null;
        }
        level.last = key;
        current = key;
        return key.name;
    }

    /**
     * Records a key that had to be parsed, whose value comes next. {@code name} must come from the string pool, because
     * keys are looked up by identity.
     */
    String keyRead(int depth, String name, long start, boolean isFirst) {
        Level level = level(depth);
        boolean isData = name.length() > LONGEST_KEY;
        // The key is interned because the readers switch on keys, and equals is fastest on identical strings.
        Key key = isData ? level.other : level.keys.computeIfAbsent(name, text -> new Key(text.intern()));
        level.last.follower = isData ? null : key;
        key.start = start;
        key.valueStart = bytes.offset();
        key.end = UNKNOWN;
        key.wasFirst = isFirst;
        key.text = null;
        level.last = key;
        current = key;
        return isData ? name : key.name;
    }

    /** Takes the next value, if it is a member's and has the same bytes as the last time. */
    boolean takeRepeatedValue() {
        Key key = current;
        if (key.end == UNKNOWN || key.valueStart != bytes.offset()) {
            return false;
        }
        bytes.position += (int) (key.end - key.valueStart);
        return true;
    }

    /**
     * Consumes a repeated value as {@link #takeRepeatedValue} does and returns its text, or null if that is unknown.
     */
    @Nullable
    String takeRepeatedText() {
        return current.text != null && takeRepeatedValue() ? current.text : null;
    }

    void textRead(long start, @Nullable String text) {
        if (current.valueStart == start) {
            current.text = text;
        }
    }

    private Level level(int depth) {
        Level level = levels[depth];
        return level != null ? level : enter(depth);
    }

    private Level enter(int depth) {
        Level level = new Level();
        levels[depth] = level;
        return level;
    }
}
