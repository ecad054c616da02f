package dev.bundledoctor.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is done to an input, the answer is a result or a clear refusal. */
class MutatedInputTest {
    private static final List<String> ODD_VALUES = List.of(
            "null",
            "-1",
            "1e99",
            "0.5",
            "\"\"",
            "\"../..\"",
            "\"a\\u0000|!?\"",
            "[]",
            "{}",
            "[[null]]",
            "true",
            "2147483648");

    @TempDir
    Path folder;

    /** Cuts the bytes, changes one, or swaps some of the JSON's values for odd ones or for each other. */
    private static byte[] mutate(byte[] json, Random random) {
        int kind = random.nextInt(6);
        if (kind == 0) {
            return Arrays.copyOf(json, random.nextInt(json.length));
        }
        if (kind == 1) {
            byte[] changed = json.clone();
            changed[random.nextInt(json.length)] = (byte) "{}[]\",:\\9x".charAt(random.nextInt(10));
            return changed;
        }
        JsonNode tree = Run.parse(new String(json, UTF_8));
        List<JsonNode> containers = new ArrayList<>(List.of(tree));
        for (int i = 0; i < containers.size(); i++) {
            containers
                    .get(i)
                    .valueStream()
                    .filter(node -> node.isContainerNode() && !node.isEmpty())
                    .forEach(containers::add);
        }
        for (int edits = 1 + random.nextInt(1 + containers.size() / 30); edits > 0; edits--) {
            JsonNode parent = containers.get(random.nextInt(1 + random.nextInt(containers.size())));
            JsonNode value = random.nextInt(4) == 0
                    ? containers.get(containers.size() - 1).deepCopy()
                    : Run.parse(ODD_VALUES.get(random.nextInt(ODD_VALUES.size())));
            if (parent instanceof ObjectNode object) {
                object.set(
                        List.copyOf(object.properties())
                                .get(random.nextInt(object.size()))
                                .getKey(),
                        value);
            } else {
                ((ArrayNode) parent).set(random.nextInt(parent.size()), value);
            }
        }
        return tree.toString().getBytes(UTF_8);
    }

    private void survives(Path file, int rounds, Object... command) throws IOException {
        byte[] original = Files.readAllBytes(file);
        for (int seed = 0; seed < rounds; seed++) {
            App.write(file, mutate(original, new Random(seed * 7919L)));
            Run run = Cli.doctor(folder, command);
            assertThat(run.err()).as("seed %d", seed).doesNotContain("\tat ", "Exception");
            assertThat(run.out()).as("seed %d", seed).doesNotContain("It threw");
            assertThat(run.out().isEmpty() ? run.err() : "doctor: ")
                    .as("seed %d", seed)
                    .contains("doctor: ");
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild"})
    void stats(String bundler) throws IOException {
        Path stats = App.clinic(folder).folder().resolve("dist/" + bundler + "/stats.json");
        survives(
                stats,
                120,
                "analyze",
                stats,
                "--base",
                App.sample("webpack"),
                "--format",
                "json",
                "--rule",
                "entry-growth-limit={\"maxTotalGrowth\":0}");
    }

    @Tag("slow")
    @Test
    void maps() throws IOException {
        Path stats = App.clinic(folder).folder().resolve("dist/rspack/stats.json");
        survives(
                App.files(stats.getParent(), ".map").get(1),
                60,
                "check",
                stats,
                "--format",
                "json",
                "--rule",
                "ecma-version-check={\"ecmaVersion\":2019,\"excludeOutput\":[\"main\"]}");
    }

    @Tag("slow")
    @Test
    void configsAndBaselines() throws IOException {
        Path stats = App.sample("esbuild");
        Cli.doctor(folder, "init", stats).expect(0);
        Cli.doctor(folder, "check", stats, "--baseline", "known.json", "--update-baseline")
                .expect(0);
        survives(folder.resolve("known.json"), 60, "check", stats, "--baseline", "known.json");
        survives(folder.resolve("doctor.config.json"), 100, "check", stats);
    }

    @Test
    void snapshots() throws IOException {
        Path snapshot = folder.resolve("base.snapshot");
        Cli.doctor(folder, "snapshot", App.sample("webpack"), "-o", snapshot).expect(0);
        byte[] packed = Files.readAllBytes(snapshot);
        for (int at = 10; at < packed.length; at += 97) {
            byte[] flipped = packed.clone();
            flipped[at] ^= 4;
            Cli.doctor(folder, "diff", App.write(snapshot, flipped), App.sample("rspack"))
                    .refuses("doctor: ");
        }
        App.write(snapshot, new GZIPInputStream(new ByteArrayInputStream(packed)).readAllBytes());
        survives(snapshot, 100, "diff", snapshot, snapshot, "--html", "diff.html");
    }

    @Test
    void aBrokenMapOrMissingAssetCostsOnlyItsOwnDetail() {
        Path stats = App.clinic(folder).folder().resolve("dist/webpack/stats.json");
        App.delete(stats.getParent(), "sales.0c27d189.js");
        new App(stats.getParent()).edit("main.12e7f25d.js.map", "\"mappings\":\"", "\"mappings\":!");
        Run run = Cli.check(stats).expect(0);
        assertThat(run.err().lines()).hasSize(2);
        assertThat(run.build().parsed("src/stock.js")).isPositive();
        assertThat(run.build().module("src/sales.js").at("/size/parsed").isNull())
                .isTrue();
        Cli.check(stats, "--rule", "entry-size-limit=[\"error\",{\"maxInitialSize\":\"1 MB\",\"measure\":\"gzip\"}]")
                .expect(0);
        Cli.check(stats, "--rule", "entry-size-limit=[\"error\",{\"maxAsyncSize\":\"1 MB\",\"measure\":\"gzip\"}]")
                .expect(2);
    }

    @Tag("slow")
    @Test
    void aKilledRunLeavesTheEarlierFileAndTwoAtOnceAgree() throws Exception {
        Path report = App.write(folder.resolve("doctor-report.html"), "earlier".getBytes(UTF_8));
        Process killed = new ProcessBuilder(
                        Run.PROJECT.resolve("doctor").toString(),
                        "analyze",
                        App.sample("webpack").toString())
                .directory(folder.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        while (killed.isAlive() && folder.toFile().list().length == 1) {
            Thread.onSpinWait();
        }
        killed.destroyForcibly().waitFor();
        assertThat(App.read(report)).matches("(?s)earlier|<!DOCTYPE.*</html>\n");
        List<CompletableFuture<Run>> runs = Stream.of(1, 2)
                .map(unused -> CompletableFuture.supplyAsync(
                        () -> Cli.launcher(
                                folder,
                                "analyze",
                                App.sample("esbuild"),
                                "--rule",
                                "ecma-version-check={\"ecmaVersion\":2019}"),
                        job -> new Thread(job).start()))
                .toList();
        assertThat(runs.get(0).get().expect(0)).isEqualTo(runs.get(1).get());
        assertThat(App.read(report)).contains("esbuild").endsWith("</html>\n");
    }
}
