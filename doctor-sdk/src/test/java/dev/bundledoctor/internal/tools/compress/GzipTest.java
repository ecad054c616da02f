package dev.bundledoctor.internal.tools.compress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GzipTest {
    @Test
    void aFileThatWasCompressedEarlyStandsOnlyForTheSameBytes(@TempDir Path folder) throws IOException {
        byte[] seen = "ab".repeat(5000).getBytes(UTF_8);
        byte[] other = "abcde".repeat(2000).getBytes(UTF_8);
        Files.write(folder.resolve("a.js"), seen);
        Gzip gzip = new Gzip(1);
        gzip.startingOn(folder, () -> {
            LockSupport.parkNanos(100_000_000);
            return 0;
        });
        assertThat(gzip.deflate(other)).isEqualTo(Compression.deflate(other, 1));
        assertThat(gzip.deflate(seen)).isEqualTo(Compression.deflate(seen, 1));
    }
}
