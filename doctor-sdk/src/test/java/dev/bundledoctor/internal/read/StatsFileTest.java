package dev.bundledoctor.internal.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Run;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A stats file gives the same result however it was saved, and a wrong file is named for what it is. */
class StatsFileTest {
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

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild"})
    void everyEncodingGivesTheSameBytes(String bundler) throws IOException {
        Path stats = stats(bundler);
        String text = App.read(stats);
        Run clean = Graphs.check(stats).expect(0);
        for (byte[] saved : List.of(
                ("\ufeff" + text).getBytes(UTF_8),
                ("\ufeff" + text.replace("\n", "\r\n")).getBytes(UTF_16LE),
                ("\ufeff" + text).getBytes(UTF_16BE),
                text.getBytes(UTF_16LE),
                text.replace("\n", "\r\n").getBytes(UTF_8),
                gzip(text.getBytes(UTF_8)),
                gzip(("\ufeff" + text).getBytes(UTF_16LE)))) {
            assertThat(Graphs.check(App.write(stats, saved))).isEqualTo(clean);
        }
        assertThat(Check.in(folder)
                        .standardInput(gzip(text.getBytes(UTF_8)))
                        .install(Graphs.RULE)
                        .format("json")
                        .run())
                .isEqualTo(clean);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\n> app@1.0.0 build\n> webpack --json\n\n",
                "\u001b[1m\u001b[32m[webpack-cli]\u001b[39m\u001b[22m Compiler starting...\n",
                "[webpack-cli] ",
                "options: { mode: 'production', plugins: [ {} ] }\n[1/3] {\n",
                "{\"level\":\"info\",\"time\":1,\"hash\":\"a\",\"errors\":[],\"modules\":[\"x\"]}\n{\"unclosed\n",
            })
    void logLinesAreOneNote(String log) {
        Path stats = stats("webpack");
        Run clean = Graphs.check(stats);
        Run noisy =
                Graphs.check(App.write(stats, (log + App.read(stats) + "\nDone {in} 3s } ]\n" + log).getBytes(UTF_8)));
        assertThat(noisy.out()).isEqualTo(clean.out());
        assertThat(noisy.err().lines()).singleElement().asString().contains("note:", "log lines");
    }

    @Test
    void twoBuildsAppendedToOneFileAreBothRead() {
        Path stats = stats("webpack");
        App.write(stats, (App.read(stats) + App.read(App.sample("rspack"))).getBytes(UTF_8));
        assertThat(Graphs.check(stats).json().get("builds")).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild"})
    void aFileCutAnywhereSaysWhereItEnds(String bundler) throws IOException {
        Path stats = stats(bundler);
        byte[] whole = App.read(stats).strip().getBytes(UTF_8);
        for (int length : new int[] {1, 9, 40, 300, whole.length / 3, whole.length / 2, whole.length - 1}) {
            Graphs.check(App.write(stats, Arrays.copyOf(whole, length)))
                    .refuses("cut short", length + " bytes", "webpack --json");
        }
        byte[] packed = gzip(whole);
        Graphs.check(App.write(stats, Arrays.copyOf(packed, packed.length / 2))).refuses("cut short");
    }

    @Test
    void anArrayCutBetweenItsBuildsIsNotTakenForWhole() {
        Path stats = stats("webpack");
        String build = App.read(stats);
        for (String cut : List.of("[" + build, "[" + build + ",", "[" + build + ",{\"na")) {
            Graphs.check(App.write(stats, cut.getBytes(UTF_8))).refuses("cut short");
        }
    }

    @Test
    void aLogLineInsideTheJsonIsRefused() {
        Path stats = stats("webpack");
        App.write(
                stats,
                App.read(stats)
                        .replace("\n  \"modules\":", "\nCompiled\n  \"modules\":")
                        .getBytes(UTF_8));
        Graphs.check(stats).refuses("not valid JSON", "at byte");
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack"})
    void piecesOfDamagedStatsAreNotTakenForBuilds(String bundler) {
        Path stats = stats(bundler);
        String whole = App.read(stats);
        for (String damage : List.of("\"time\": NaN, \"was\":", "[webpack-cli] 10%\n\"time\":")) {
            Graphs.check(App.write(
                            stats, whole.replaceFirst("\"time\":", damage).getBytes(UTF_8)))
                    .refuses("not valid JSON", "at byte");
        }
        Graphs.check(App.write(
                        stats, whole.substring(whole.indexOf("\n  \"chunks\":")).getBytes(UTF_8)))
                .refuses("has lost its start");
    }

    @Test
    void aLegacyCodePageIsNamed() {
        Path stats = stats("webpack");
        String text = App.read(stats).replace("export.js", "expört.js");
        assertThat(Graphs.check(App.write(stats, text.getBytes(ISO_8859_1))).err())
                .contains("is not all UTF-8");
        assertThat(Graphs.check(App.write(stats, text.replace('ö', '\ufffd').getBytes(UTF_8)))
                        .err())
                .doesNotContain("UTF-8");
    }

    @Test
    void otherFilesAreNamed() {
        Path stats = stats("webpack");
        Graphs.check(folder.resolve("package.json")).refuses("is a package.json", "webpack --json");
        Graphs.check(App.files(stats.getParent(), ".map").get(0)).refuses("is a source map");

        Graphs.check(folder.resolve("nothing.json")).refuses("no such file");
        Graphs.check(App.write(stats, new byte[0])).refuses("is empty");
        Graphs.check(App.write(stats, "<!doctype html><p>Sign in".getBytes(UTF_8)))
                .refuses("holds no JSON");
        Graphs.check(App.write(stats, "[]".getBytes(UTF_8))).refuses("not a bundler's stats");
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild"})
    void keyOrderUnknownKeysAndIdTypesDoNotMatter(String bundler) {
        Path stats = stats(bundler);
        Run clean = Graphs.check(stats);
        JsonNode original = Run.parse(App.read(stats));
        for (int seed = 0; seed < 8; seed++) {
            String indented = shuffled(original, "", new Random(seed)).toPrettyString();
            App.write(
                    stats,
                    indented.replaceAll(
                                    "\n *",
                                    List.of("", "\r\n\t", "\n" + " ".repeat(seed * 5))
                                            .get(seed % 3))
                            .getBytes(UTF_8));
            assertThat(Graphs.check(stats)).as("seed %d", seed).isEqualTo(clean);
        }
    }

    /** Repeated reasons are passed over only where a chunk names its runtime, so without that key all are read. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"{ main: './src/main.js' }", "{ main: './src/main.js', other: './src/other.js' }"})
    void passingOverRepeatsChangesNothing(String entries) {
        Path stats = App.in(folder)
                .installAt("node_modules/a", "a", "1.0.0", "\"sideEffects\":false,", App.code("a", 500))
                .installAt("node_modules/b", "b", "1.0.0", "\"sideEffects\":false,", App.code("b", 500))
                .file(
                        "src/both.js",
                        "import { a } from 'a';\nimport { b } from 'b';\nexport const useA = () => a(1);\nexport const useB = () => b(1);\n")
                .file("src/main.js", "import { useA } from './both.js';\nwindow.a = useA;\n")
                .file("src/other.js", "import { useB } from './both.js';\nwindow.b = useB;\n")
                .build("webpack", "{ entry: " + entries + " }");
        Run fast = Graphs.check(stats);
        App.change(
                stats,
                json -> json.get("chunks")
                        .forEach(chunk -> assertThat(((ObjectNode) chunk).remove("runtime"))
                                .isNotNull()));
        assertThat(Graphs.check(stats)).isEqualTo(fast);
    }

    @Test
    void nullModuleIdsKeepTheGraphs() {
        Path stats = stats("webpack");
        BuildJson clean = Graphs.check(stats).build();
        App.change(
                stats, json -> json.findParents("identifier").forEach(module -> ((ObjectNode) module).putNull("id")));
        BuildJson changed = Graphs.check(stats).build().addsUp();
        assertThat(changed.shipped()).isEqualTo(clean.shipped());
        assertThat(changed.rows("entries")).isEqualTo(clean.rows("entries"));
        assertThat(changed.parsed("node_modules/zip-tables/index.js"))
                .isEqualTo(clean.parsed("node_modules/zip-tables/index.js"));
    }

    private static JsonNode shuffled(JsonNode node, String key, Random random) {
        if (node.isArray()) {
            List<JsonNode> items = new ArrayList<>();
            node.forEach(item -> items.add(shuffled(item, key, random)));
            if (key.equals("modules") || key.equals("reasons")) {
                Collections.shuffle(items, random);
            }
            return Run.JSON.createArrayNode().addAll(items);
        }
        if (node.isObject()) {
            List<Map.Entry<String, JsonNode>> members = new ArrayList<>(node.properties());
            members.replaceAll(
                    member -> Map.entry(member.getKey(), shuffled(member.getValue(), member.getKey(), random)));
            if (!Set.of("inputs", "outputs", "entrypoints", "related").contains(key)) {
                members.add(Map.entry("future", Run.parse("{\"modules\":[{\"name\":\"}]\\\"\"}],\"n\":-1.5e3}")));
            }
            Collections.shuffle(members, random);
            ObjectNode copy = Run.JSON.createObjectNode();
            members.forEach(member -> copy.set(member.getKey(), member.getValue()));
            return copy;
        }
        boolean isId = Set.of("id", "chunks", "parents", "children").contains(key)
                && node.asText().matches("\\d+");
        return isId ? Run.parse(random.nextBoolean() ? node.asText() : '"' + node.asText() + '"') : node;
    }

    @Tag("slow")
    @Test
    void limitsAreNamed() throws IOException {
        Path stats = folder.resolve("stats.json");
        for (String start : List.of("{\"future\":", "{\"modules\":[{\"future\":")) {
            Graphs.check(App.write(stats, (start + "[".repeat(100_000)).getBytes(UTF_8)))
                    .refuses("limit of 1000 levels");
        }
        Graphs.check(App.write(stats, ("{\"modules\":[" + "{\"children\":[".repeat(5000)).getBytes(UTF_8)))
                .refuses("limit of 1000 levels");
        Graphs.check(packed(stats, "{\"modules\":[{\"source\":\"", 'x', 130)).refuses("limit of 128 MB");
        Graphs.check(packed(stats, "{\"modules\":[", ' ', 600)).refuses("limit on decompressed size");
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
}
