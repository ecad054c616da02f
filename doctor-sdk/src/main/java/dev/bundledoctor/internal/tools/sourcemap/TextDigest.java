package dev.bundledoctor.internal.tools.sourcemap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.zip.CRC32;

/** Enough of a text to know it again, without keeping it. Line endings and outer blanks do not count in its hash. */
public record TextDigest(long bytes, long hash) {
    public static TextDigest of(String text) {
        CRC32 sum = new CRC32();
        sum.update(text.replace("\r", "").replace("\uFEFF", "").strip().getBytes(UTF_8));
        return new TextDigest(text.getBytes(UTF_8).length, sum.getValue());
    }

    public boolean isLike(TextDigest other) {
        return hash == other.hash;
    }
}
