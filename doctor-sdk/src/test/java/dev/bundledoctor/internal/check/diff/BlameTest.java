package dev.bundledoctor.internal.check.diff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Jobs;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Growth that adds no import to the build is blamed on what did change. */
class BlameTest {
    @TempDir
    Path folder;

    private App app;

    @BeforeEach
    void writeApp() {
        app = App.in(folder)
                .file("package.json", "{\"name\":\"app\",\"sideEffects\":[\"src/main.js\",\"src/menu.js\"]}")
                .install("words", "1.0.0", App.code("words", 30_000))
                .install("clock", "1.0.0", App.code("clock", 500))
                .file("src/main.js", "import './menu.js';\nwindow.edit = () => import('./editor.js');\n")
                .file(
                        "src/menu.js",
                        "window.title = 'menu';\nimport { now } from './ui/index.js';\nwindow.menu = [now];\n")
                .file("src/editor.js", "import { tidy } from './ui/index.js';\nexport default () => tidy(1);\n")
                .file("src/ui/index.js", "export { now } from './now.js';\nexport { tidy } from './tidy.js';\n")
                .file(
                        "src/ui/now.js",
                        "import { clock } from 'clock';\nexport const now = (i) => clock(i) + clock(1);\n")
                .file(
                        "src/ui/tidy.js",
                        "import { words } from 'words';\nexport const tidy = (i) => words(i) + words(1);\n");
    }

    private JsonNode diffAfter(String bundler, Supplier<Path> rebuild) {
        Jobs.snapshot(folder, app.build(bundler), "base.snapshot").expect(0);
        return Jobs.diff(folder, "base.snapshot", rebuild.get(), "json")
                .expect(0)
                .json();
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "vite"})
    void oneMoreNameFromABarrelIsBlamedOnItsLine(String bundler) {
        JsonNode entry = diffAfter(
                        bundler,
                        () -> app.edit("src/menu.js", "now", "now, tidy").build(bundler))
                .at("/entries/0");
        assertThat(entry.at("/growth/0/description").asText())
                .startsWith("src/menu.js:2 now imports tidy from ./ui/index.js")
                .contains("moved");
        assertThat(entry.at("/growth/0/delta/parsed").asLong())
                .isCloseTo(entry.at("/delta/parsed").asLong(), withinPercentage(3));
    }

    @Tag("slow")
    @Test
    void codeThatASettingMovedIsSaidToHaveMoved() {
        String vendor =
                "{ optimization: { splitChunks: { cacheGroups: { vendor: { test: /node_modules/, name: 'vendor', chunks: 'all', enforce: true } } } } }";
        assertThat(diffAfter("webpack", () -> app.build("webpack", vendor))
                        .at("/entries/0/growth/0/description")
                        .asText())
                .contains("words", "was moved here by the chunking", "vendor");
    }

    @Test
    void theTerminalNamesWhatMovedAndNoUntouchedLine() {
        diffAfter("vite", () -> app.edit("src/menu.js", "now", "now, tidy").build("vite"));
        assertThat(Jobs.diff(folder, "base.snapshot", "dist/vite/stats.json").out())
                .containsSubsequence("Moved into a first load", "src/menu.js:2 now imports tidy")
                .doesNotContain("brings in more");
    }

    @Tag("slow")
    @Test
    void aNeighboursCompressionNoiseIsNoRow() {
        JsonNode diff = diffAfter(
                "webpack",
                () -> app.edit("src/menu.js", "'menu'", App.text("title", 3000)).build("webpack"));
        assertThat(BuildJson.texts(diff, "modules", "name")).containsExactly("src/menu.js");
        assertThat(diff.get("packages")).isEmpty();
    }
}
