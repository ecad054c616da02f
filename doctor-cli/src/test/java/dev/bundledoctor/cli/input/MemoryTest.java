package dev.bundledoctor.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command under a small heap. */
class MemoryTest {
    @TempDir
    Path folder;

    private Path stats(String bundler) {
        return App.clinic(folder).folder().resolve("dist/" + bundler + "/stats.json");
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private static Path packed(Path file, String start, char filler, int megabytes) throws IOException {
        byte[] member = gzip(String.valueOf(filler).repeat(1_000_000).getBytes(UTF_8));
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(gzip(start.getBytes(UTF_8)));
            for (int i = 0; i < megabytes; i++) {
                out.write(member);
            }
        }
        return file;
    }

    @Tag("slow")
    @Test
    void moreThanTwoGigabytesWithFiftyMegabyteStringsFitASmallHeap() {
        Path stats = stats("webpack");
        new App(folder).file("flood.cjs", """
                const fs = require('node:fs');
                const stats = JSON.parse(fs.readFileSync(process.argv[2], 'utf8'));
                const legacy = stats.modules.find((one) => one.name === './src/legacy.js');
                const repeat = Buffer.from(JSON.stringify({ ...legacy, source: 'x'.repeat(50e6) }) + ',');
                const [head, tail] = JSON.stringify({ ...stats, modules: ['HERE', ...stats.modules] }).split('"HERE",');
                require('node:stream').Readable.from([head, ...Array(44).fill(repeat), tail]).pipe(process.stdout);
                """);
        Run flooded = Run.process(
                folder,
                Map.of("DOCTOR_JAVA_OPTS", "-Xmx96m"),
                "sh",
                "-c",
                "node flood.cjs \"$1\" | \"$0\" check - --format json",
                Run.PROJECT.resolve("doctor"),
                stats);
        assertThat(flooded.expect(0).out()).isEqualTo(Cli.check(stats).out());
    }

    @Test
    void runningOutOfMemorySaysHowToGiveMore() {
        Path stats = App.write(
                folder.resolve("stats.json"),
                ("{\"modules\":[{\"identifier\":\"" + "x".repeat(60_000_000) + "\"}]}").getBytes(UTF_8));
        Run.process(folder, Map.of("DOCTOR_JAVA_OPTS", "-Xmx32m"), Run.PROJECT.resolve("doctor"), "check", stats)
                .refuses("Out of memory", "DOCTOR_JAVA_OPTS=-Xmx");
    }
}
