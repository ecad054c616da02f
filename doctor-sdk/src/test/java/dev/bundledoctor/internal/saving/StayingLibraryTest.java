package dev.bundledoctor.internal.saving;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Shipped;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A library stays in the build, and loses the parts that only the removed file used. */
class StayingLibraryTest {
    private static final String PURE = "\"sideEffects\":false,";
    private static final String IMPORT = "import gone from './gone.js';";

    @TempDir
    Path folder;

    private record Trial(JsonNode stated, Shipped lost) {
        static Trial of(App app, String bundler) {
            Path stats = app.build(bundler);
            JsonNode stated = Jobs.check(stats).build().module("src/gone.js").get("retained");
            Shipped before = Shipped.of(stats);
            return new Trial(
                    stated,
                    before.minus(Shipped.of(app.edit("src/main.js", IMPORT, "const gone = null;")
                            .build(bundler))));
        }

        void isClose() {
            lost.confirms(stated, 3);
            assertThat(stated.has("bound")).as("%s", stated).isFalse();
        }

        void isEstimate() {
            assertThat(stated.path("estimated").asBoolean()).isTrue();
            assertThat(stated.get("parsed").asLong()).isCloseTo(lost.parsed(), withinPercentage(5));
        }

        void isLowerBound() {
            assertThat(stated.path("bound").asText()).as("%s", stated).isEqualTo("at least");
            // The few bytes of the removed file itself may be minified differently.
            assertThat(stated.get("parsed").asLong()).isLessThan(lost.parsed() + 100);
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"vite", "esbuild", "webpack", "rspack", "rspack2"})
    void aChartLibraryLosesThePartsThatOnlyOneFileRegisters(String bundler) {
        String radar = "RadarController, RadialLinearScale, PointElement, LineElement, Filler, Legend, Tooltip";
        String bar = "BarController, BarElement, CategoryScale, LinearScale";
        String registers = "import { Chart, %1$s } from 'chart.js';\nChart.register(%1$s);\n";
        App app = App.in(folder)
                .file("src/gone.js", registers.formatted(radar) + "export default (canvas) => new Chart(canvas);")
                .file("src/main.js", IMPORT + registers.formatted(bar) + "window.charts = [gone, Chart];");
        for (String name : List.of("chart.js", "@kurkle/color")) {
            App.copy(App.TOOLS.resolve("node_modules/" + name), folder.resolve("node_modules/" + name));
        }
        Trial trial = Trial.of(app, bundler);
        switch (bundler) {
            // These keep some of the unused classes and drop others, so the build does not show what they will do.
            case "webpack", "rspack2" -> trial.isLowerBound();
            // esbuild follows the library's own source map, so its map does not tell where the declarations are.
            case "esbuild" -> trial.isEstimate();
            default -> trial.isClose();
        }
    }

    private App withKit(String code) {
        return App.in(folder)
                .installAt("node_modules/kit", "kit", "1.0.0", PURE, code)
                .file(
                        "src/gone.js",
                        "import { draw } from 'kit';\nexport default [draw, " + App.text("own", 5000) + "];")
                .file("src/main.js", IMPORT + "import { read } from 'kit';\nwindow.app = [gone, read];");
    }

    @ParameterizedTest
    @ValueSource(strings = {"vite", "esbuild"})
    void theObjectOfANamespaceGoesWithItsLastImport(String bundler) {
        String icons = IntStream.range(0, 300)
                .mapToObj(icon -> App.code("iconNumber" + icon, 60))
                .collect(joining());
        App app = withKit(icons + App.code("read", 100))
                .file("src/gone.js", "import * as kit from 'kit';\nexport default Object.values(kit);");
        Trial.of(app, bundler).isClose();
    }

    @Test
    void aLocalWithTheNameOfAnExportDoesNotKeepIt() {
        Trial.of(withKit(App.code("draw", 20_000) + "export const read = (draw) => draw();"), "esbuild")
                .isClose();
    }

    @Test
    void aPartThatIsExtendedAfterItsDeclarationMakesALowerBound() {
        Trial.of(withKit(App.code("draw", 20_000) + "draw.id = 'draw';\n" + App.code("read", 100)), "vite")
                .isLowerBound();
    }

    @Test
    void commonJsThatLosesAnExportMakesALowerBound() {
        Trial.of(withKit("exports.draw = () => " + App.text("draw", 20_000) + ";\nexports.read = () => 1;"), "webpack")
                .isLowerBound();
    }

    @Test
    void commonJsThatLosesNoExportIsNoDoubt() {
        App app = withKit("exports.draw = () => " + App.text("draw", 20_000) + ";\nexports.read = () => 1;")
                .edit("src/main.js", "{ read }", "{ draw as read }");
        Trial.of(app, "esbuild").isClose();
    }

    @Test
    void anOnlyExportThatABarrelRenamesIsNoDoubt() {
        App app = withKit("export { default as draw } from './draw.js';")
                .file("node_modules/kit/draw.js", "export default () => " + App.text("draw", 1500) + ";")
                .edit("src/main.js", "{ read } from 'kit'", "read from 'kit/draw.js'");
        Trial.of(app, "webpack").isClose();
    }

    @Test
    void aNamespaceThatStaysMakesALowerBound() {
        App app = withKit(App.code("draw", 20_000) + App.code("read", 100))
                .file("src/main.js", IMPORT + "import * as kit from 'kit';\nwindow.app = [gone, kit.read];");
        Trial.of(app, "esbuild").isLowerBound();
    }

    @Test
    void aChainThatIsLongerThanTheRoundsMakesALowerBound() {
        int last = 8;
        App app = withKit("export { draw, read } from './0.js';");
        for (int step = 0; step < last; step++) {
            app.file(
                    "node_modules/kit/" + step + ".js",
                    "import { draw as a, read as b } from './" + (step + 1) + ".js';\n"
                            + "export const draw = () => a() + " + App.text("d" + step, 3000)
                            + ";\nexport const read = () => b();");
        }
        app.file("node_modules/kit/" + last + ".js", App.code("draw", 9000) + App.code("read", 100));
        Trial.of(app, "esbuild").isLowerBound();
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "vite"})
    void aStatementThatRunsOnlyInDevelopmentKeepsNothing(String bundler) {
        String code = "const handlers = { get: () => " + App.text("get", 20_000) + " };\n"
                + "if (process.env.NODE_ENV !== 'production') { handlers.keys = () => console.log('keys'); }\n"
                + "export const draw = () => [handlers, handlers];\n";
        Trial.of(withKit(code + App.code("read", 100)), bundler).isClose();
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack"})
    void theGettersOfLostExportsGoWithThem(String bundler) {
        List<String> names =
                IntStream.range(0, 100).mapToObj(tool -> "tool" + tool).toList();
        App app = withKit(names.stream().map(name -> App.code(name, 40)).collect(joining()) + App.code("read", 100))
                .file(
                        "src/gone.js",
                        "import { %1$s } from 'kit';\nexport default [%1$s];".formatted(String.join(",", names)))
                .file("bundle.config.cjs", "module.exports = () => ({ optimization: { concatenateModules: false } });");
        Trial.of(app, bundler).isClose();
    }

    @ParameterizedTest
    @ValueSource(strings = {"read", "read, small"})
    void aStarInAModuleThatShipsKeepsOnlyWhatIsTakenThroughIt(String taken) {
        App app = withKit("export * from 'store';\n" + App.code("read", 100))
                .installAt(
                        "node_modules/store",
                        "store",
                        "1.0.0",
                        PURE,
                        "export * from './a.js';\nexport * from './small.js';")
                .file(
                        "node_modules/store/a.js",
                        "import { b } from './b.js';\nexport const a = () => [b, b, " + App.text("a", 1500) + "];")
                .file(
                        "node_modules/store/b.js",
                        "import { a } from './a.js';\nexport const b = () => [a, a, " + App.text("b", 9000) + "];")
                .file("node_modules/store/small.js", App.code("small", 100))
                .file("src/gone.js", "import { a } from 'store';\nexport default [a, a];")
                .file(
                        "src/main.js",
                        IMPORT + "import { %1$s } from 'kit';\nwindow.app = [gone, %1$s];".formatted(taken));
        Trial.of(app, "vite").isClose();
    }

    @Test
    void aModuleThatLosesMostOfItselfButKeepsMuchMakesALowerBound() {
        Trial.of(withKit(App.code("draw", 40_000) + App.code("read", 30_000)), "esbuild")
                .isLowerBound();
    }

    @Test
    void aMinifierThatLeavesUnusedCodeMakesACeiling() {
        App app = withKit(App.code("draw", 20_000) + App.code("never", 20_000) + App.code("read", 100))
                .file("bundle.config.cjs", "module.exports = () => ({ treeShaking: false });");
        Trial trial = Trial.of(app, "esbuild");

        assertThat(trial.stated().path("bound").asText()).isEqualTo("at most");
        assertThat(trial.lost().parsed())
                .isLessThan(trial.stated().get("parsed").asLong());
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "vite"})
    void theLastLazyImportMayTakeTheChunkLoaderAlong(String bundler) {
        App app = App.in(folder)
                .file("src/gone.js", "export default () => import('./lazy.js');")
                .file("src/lazy.js", App.code("lazy", 20_000))
                .file("src/main.js", IMPORT + "window.app = [gone];");
        Trial.of(app, bundler).isLowerBound();
    }
}
