package dev.bundledoctor.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private static String shown(boolean terminal, long... millis) {
        StringWriter err = new StringWriter();
        Console console = new Console(
                InputStream.nullInputStream(),
                new PrintWriter(Writer.nullWriter()),
                new PrintWriter(err),
                Path.of(""),
                Map.of(),
                terminal,
                terminal);
        AtomicLong now = new AtomicLong();
        try (Progress progress = new Progress(console, "stats.json", 9_000_000, now::get)) {
            for (long time : millis) {
                now.set(time * 1_000_000);
                progress.accept(time * 1000);
            }
        }
        return err.toString();
    }

    @Test
    void aShortReadIsSilent() {
        assertThat(shown(true, 100, 900)).isEmpty();
    }

    @Test
    void aLogGetsFewLines() {
        assertThat(shown(false, 1000, 2000, 6000))
                .isEqualTo("Reading stats.json: 1.00 MB of 9.00 MB\nReading stats.json: 6.00 MB of 9.00 MB\n");
    }

    @Test
    void aTerminalsLineIsClearedAtTheEnd() {
        assertThat(shown(true, 1000)).isEqualTo("\r\u001b[KReading stats.json: 1.00 MB of 9.00 MB\r\u001b[K");
    }
}
