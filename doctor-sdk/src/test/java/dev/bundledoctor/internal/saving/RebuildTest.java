package dev.bundledoctor.internal.saving;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Shipped;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Savings that are more, or less, than whole modules by their length. Each is held against a rebuild. */
class RebuildTest {
    private static final String PURE = "\"sideEffects\":false,\"type\":\"module\",";

    @TempDir
    Path folder;

    private static String entry(List<String> names) {
        return names.stream()
                        .map(name -> "import " + name + " from './" + name + ".js';\n")
                        .collect(joining()) + "window.app = [" + String.join(", ", names) + "];\n";
    }

    private static JsonNode assertRebuildConfirms(
            App app, String bundler, String module, String entryWithout, double percent) {
        Path stats = app.build(bundler);
        JsonNode saving = Jobs.check(stats).build().addsUp().module(module).get("retained");
        Shipped before = Shipped.of(stats);
        before.minus(Shipped.of(app.file("src/main.js", entryWithout).build(bundler)))
                .confirms(saving, percent);
        return saving;
    }

    private App withTableAndPicture() {
        byte[] noise = new byte[30_000];
        new Random(1).nextBytes(noise);
        String rows =
                IntStream.range(0, 3000).mapToObj(id -> id + ":active:north").collect(joining(","));
        return App.in(folder)
                .file("src/table.js", "export default '" + rows + "';\n")
                .file("src/picture.js", "export default '" + Base64.getEncoder().encodeToString(noise) + "';\n")
                .file("src/words.js", "export default " + App.text("words", 40_000) + ";\n")
                .file("src/main.js", entry(List.of("table", "picture", "words")));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"webpack, table", "webpack, picture", "esbuild, table", "vite, table", "vite, picture"})
    void aCompressedSavingIsNoShareByLength(String bundler, String gone) {
        List<String> rest = Stream.of("table", "picture", "words")
                .filter(name -> !name.equals(gone))
                .toList();
        JsonNode saving = assertRebuildConfirms(withTableAndPicture(), bundler, "src/" + gone + ".js", entry(rest), 2);
        assertThat(saving.has("estimatedMeasures")).isFalse();
    }

    @Test
    void aModulesOwnCompressedSizeIsHowItCompresses() {
        BuildJson build =
                Jobs.check(withTableAndPicture().build("esbuild")).build().addsUp();
        assertThat(build.module("src/picture.js").at("/size/gzip").asLong()).isCloseTo(30_000, withinPercentage(5));
        assertThat(build.module("src/table.js").at("/size/gzip").asLong()).isLessThan(build.parsed("src/table.js") / 5);
    }

    @Test
    void aBrotliSavingIsMeasuredAndAModulesShareIsMarked() {
        App app = withTableAndPicture();
        BuildJson before = Check.asJson(app.build("esbuild")).withBrotli().run().build();
        BuildJson after = Check.asJson(app.file("src/main.js", entry(List.of("picture", "words")))
                        .build("esbuild"))
                .withBrotli()
                .run()
                .build();
        JsonNode table = before.module("src/table.js");
        assertThat(table.at("/retained/brotli").asLong())
                .isPositive()
                .isCloseTo(
                        before.entry("main").at("/initial/brotli").asLong()
                                - after.entry("main").at("/initial/brotli").asLong(),
                        withinPercentage(2));
        assertThat(table.at("/size/estimatedMeasures").toString()).isEqualTo("[\"brotli\"]");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "esbuild", "vite"})
    void anImportWhoseBindingsWereShakenOutKeepsNothing(String bundler) {
        App app = App.in(folder)
                .installAt("node_modules/heavy", "heavy", "1.0.0", PURE, App.code("heavy", 30_000))
                .file(
                        "src/text.js",
                        "import { heavy } from 'heavy';\nexport default (s) => s.trim();\nexport const never = (s) => heavy(s);\n")
                .file("src/preview.js", "import { heavy } from 'heavy';\nexport default (s) => heavy(s) + heavy(1);\n")
                .file("src/main.js", entry(List.of("text", "preview")));
        assertRebuildConfirms(app, bundler, "src/preview.js", entry(List.of("text")), 1);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild", "vite"})
    void aModuleThatStaysLosesExportsAndWhatOnlyTheyImport(String bundler) {
        App app = App.in(folder)
                .installAt("node_modules/fonts", "fonts", "1.0.0", PURE, App.code("font", 9000))
                .installAt(
                        "node_modules/kit",
                        "kit",
                        "1.0.0",
                        PURE,
                        "import { font } from 'fonts';\n" + App.code("shared", 7000) + App.code("glyph", 12_000)
                                + "export function draw(i) { return glyph(i) + glyph(font(i)) + font(1) + shared(i); }\n"
                                + "export function read(i) { return shared(i) + shared(2); }\n")
                .file("src/chart.js", "import { draw } from 'kit';\nexport default [draw, draw];\n")
                .file("src/form.js", "import { read } from 'kit';\nexport default [read, read];\n")
                .file("src/main.js", entry(List.of("chart", "form")));
        JsonNode saving = assertRebuildConfirms(app, bundler, "src/chart.js", entry(List.of("form")), 2);
        assertThat(saving.get("parsed").asLong()).isGreaterThan(21_000);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack"})
    void aChunkGoesWholeWithItsCopyOfAModuleThatStaysElsewhere(String bundler) {
        String first = "window.first = () => import('./first.js');\n";
        App app = App.in(folder)
                .file("src/both.js", App.code("both", 9000))
                .file("src/first.js", "import { both } from './both.js';\nexport default [both, 1];\n")
                .file("src/second.js", "import { both } from './both.js';\nexport default [both, 2];\n")
                .file("src/main.js", first + "window.second = () => import('./second.js');\n");
        assertRebuildConfirms(app, bundler, "src/second.js", first, 3);
    }

    @Test
    void aLazyImportKeepsItsOwnTargetWhereTheBundlerReordersThem() {
        Path stats = App.in(folder)
                .file("src/inner.js", App.code("inner", 9000))
                .file("src/outer.js", App.code("outer", 1000))
                .file(
                        "src/main.js",
                        "const children = [() => import('./inner.js')];\nwindow.routes = [() => import('./outer.js'), children];\n")
                .build("vite");
        assertThat(Jobs.why(folder, stats, "inner.js").out()).contains("src/main.js:1  lazily imports  ./inner.js");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"esbuild", "vite"})
    void theLastCommonJsModuleTakesTheHelpersForItAlong(String bundler) {
        App app = App.in(folder)
                .install("old", "1.0.0", "exports.text = " + App.text("old", 12_000) + ";")
                .file("src/legacy.js", "import old from 'old';\nexport default old;\n")
                .file("src/words.js", App.code("words", 9000).replace("export", "export default"))
                .file("src/main.js", entry(List.of("legacy", "words")));
        assertRebuildConfirms(app, bundler, "src/legacy.js", entry(List.of("words")), 1.5);
    }

    @Test
    void aBarrelThatShipsInALazyChunkIsNotKeptByTheFirstLoad() {
        String context = "import { context } from 'kit';\nwindow.context = [context, context];\n";
        App app = App.in(folder)
                .installAt(
                        "node_modules/kit",
                        "kit",
                        "1.0.0",
                        PURE,
                        "export { context } from './context.js';\n" + App.code("provider", 20_000))
                .file("node_modules/kit/context.js", App.code("context", 500))
                .file("src/admin.js", "import { provider } from 'kit';\nexport default [provider, provider];\n")
                .file("src/main.js", context + "window.admin = () => import('./admin.js');\n");
        Path stats = app.build("vite");
        long chunk = App.files(stats.getParent(), ".js").get(0).toFile().length();
        assertThat(Jobs.check(stats)
                        .build()
                        .module("src/admin.js")
                        .at("/retained/parsed")
                        .asLong())
                .isGreaterThan(20_000)
                .isEqualTo(chunk);
    }

    @Tag("slow")
    @Test
    void aLineInAFileThatIsBuiltInTwoLayersIsOneImport() {
        App app = App.in(folder)
                .install("heavy", "1.0.0", App.code("heavy", 20_000))
                .file("src/main.js", "import { heavy } from 'heavy';\nwindow.app = [heavy];\n");
        Path stats = app.build(
                "webpack",
                "{ entry: { one: { import: './src/main.js', layer: 'one' }, two: { import: './src/main.js', layer: 'two' } } }");
        JsonNode causes = Jobs.why(folder, stats, "heavy", "json").json().at("/matches/0/causes");
        assertThat(causes).hasSize(1);
        Shipped.of(stats)
                .minus(Shipped.of(app.file("src/main.js", "window.app = [];\n").build("webpack")))
                .confirms(causes.at("/0/retained"), 2);
    }

    @Test
    void countsThatALaterStepOutdatedGiveWayToTheMap() {
        Path stats = withTableAndPicture().build("esbuild");
        long truth = Jobs.check(stats).build().parsed("src/picture.js");
        App.change(
                stats,
                json -> json.withObject("/outputs/dist~1esbuild~1main.js/inputs/src~1words.js")
                        .put("bytesInOutput", 90_000));
        assertThat(Jobs.check(stats).build().addsUp().parsed("src/picture.js")).isCloseTo(truth, withinPercentage(0.1));
        App.delete(folder, ".map");
        assertThat(Jobs.check(stats)
                        .build()
                        .module("src/picture.js")
                        .at("/size/estimated")
                        .asBoolean())
                .isTrue();
    }

    @Test
    void theWrappersBetweenManySmallModulesGoWithThem() {
        App app = App.in(folder)
                .install(
                        "shims",
                        "1.0.0",
                        IntStream.range(0, 100)
                                .mapToObj(shim -> "require('./" + shim + ".js');\n")
                                .collect(joining()))
                .file("src/shims.js", "import 'shims';\nexport default 1;\n")
                .file("src/words.js", App.code("words", 9000).replace("export", "export default"))
                .file("src/main.js", entry(List.of("shims", "words")));
        IntStream.range(0, 100)
                .forEach(shim -> app.file(
                        "node_modules/shims/" + shim + ".js",
                        "module.exports = window.shim = " + App.text("s" + shim, 150) + ";\n"));
        assertRebuildConfirms(app, "vite", "src/shims.js", entry(List.of("words")), 3);
    }

    @Test
    void aTableOfDigitsMovesTheBlocksOfTheCompressedFile() {
        Random random = new Random(1);
        App app = App.in(folder).withTools("lodash", "moment", "chart.js");
        List<String> tables = List.of("easy", "fair", "hard", "evil");
        tables.forEach(name -> app.file(
                "src/" + name + ".js",
                "export default '"
                        + random.ints(50_000, -18, 10)
                                .mapToObj(digit -> "" + Math.max(0, digit))
                                .collect(joining()) + "';"));
        app.file("src/first.js", "import _ from 'lodash';\nimport m from 'moment';\nexport default [_, m];")
                .file("src/last.js", "import Chart from 'chart.js/auto';\nexport default Chart;");
        List<String> all = List.of("first", "easy", "fair", "hard", "evil", "last");
        assertRebuildConfirms(
                app.file("src/main.js", entry(all)),
                "esbuild",
                "src/evil.js",
                entry(all.stream().filter(name -> !name.equals("evil")).toList()),
                1);
    }
}
