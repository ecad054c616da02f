package dev.bundledoctor.internal.json;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Remembers, for each depth, which key followed which, and each key's last value. Objects of one kind repeat both, and
 * to check a guess is quicker than to find a string's end and look it up.
 */
final class KeyHistory {
    /** Longer keys are data, such as paths, and do not come again. */
    private static final int LONGEST_KEY = 32;

    /** A key at one depth. */
    static final class Key {
        final @Nullable Spelling name;

        @Nullable
        Spelling lastValue;

        private @Nullable Key follower;

        private Key(@Nullable Spelling name) {
            this.name = name;
        }
    }

    private static final class Level {
        final IdentityHashMap<Spelling, Key> keys = new IdentityHashMap<>();
        final Key other = new Key(null);
        Key last = other;
    }

    private final @Nullable Level[] levels = new Level[ByteScanner.MAX_DEPTH + 1];
    private Key current = new Key(null);

    /** Returns the key that was read last. */
    Key current() {
        return current;
    }

    @Nullable
    Spelling likelyKey(int depth) {
        Key follower = level(depth).last.follower;
        return follower == null ? null : follower.name;
    }

    @SuppressWarnings("ReferenceEquality") // The pool has one spelling of each text.
    void keyRead(int depth, Spelling name) {
        Level level = level(depth);
        Key key = level.last.follower;
        if (key == null || key.name != name) {
            key = name.text().length() > LONGEST_KEY ? level.other : level.keys.computeIfAbsent(name, Key::new);
            level.last.follower = key;
        }
        level.last = key;
        current = key;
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
