package dev.bundledoctor.rules.builds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Jobs;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code import-boundaries} on what real bundlers make of barrels, computed paths and shared chunks. */
class BoundariesTest {
    @TempDir
    Path folder;

    private static List<String> crossings(Path stats, String boundary) {
        return Jobs.check(stats, "import-boundaries=['error',{forbid:" + boundary + "}]")
                .findings("import-boundaries")
                .stream()
                .map(finding -> finding.at("/location/path").asText() + ":"
                        + finding.at("/location/line").asText())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild", "vite"})
    void onlyWhoTakesTheForbiddenNameFromABarrelCrosses(String bundler) {
        Path stats = App.in(folder)
                .file("package.json", "{\"name\":\"app\",\"sideEffects\":false}")
                .file(
                        "src/main.js",
                        "import { a } from './ui/a.js';\nimport { b } from './ui/b.js';\nwindow.all = [a, b, () => import('./ui/c.js')];")
                .file("src/ui/a.js", "import { trim } from '../shared/index.js';\nexport const a = () => trim(1);")
                .file(
                        "src/ui/b.js",
                        "// saves\nimport { query } from '../shared/index.js';\nexport const b = () => query(1);")
                .file("src/ui/c.js", "import { dump } from '../server/dump.js';\nexport const c = () => dump(1);")
                .file(
                        "src/shared/index.js",
                        "export { trim } from './trim.js';\nexport { query } from '../server/db.js';")
                .file("src/shared/trim.js", App.code("trim", 200))
                .file("src/server/db.js", App.code("query", 200))
                .file("src/server/dump.js", App.code("dump", 200))
                .build(bundler);
        for (boolean isTransitive : List.of(false, true)) {
            assertThat(crossings(stats, "{from:'src/ui', to:'src/server', transitive:" + isTransitive + "}"))
                    .containsExactly("src/ui/b.js:2", "src/ui/c.js:1");
        }
        assertThat(crossings(stats, "{from:'src/ui', to:'src/server', firstLoad:true}"))
                .containsExactly("src/ui/b.js:2");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "esbuild", "vite"})
    void aBarrelThatMayHaveSideEffectsHidesNothing(String bundler) {
        Path stats = App.in(folder)
                .file("src/main.js", "import { secret } from './lib/index.js';\nwindow.key = secret;")
                .file("src/lib/index.js", "export * from './ok.js';\nexport { secret } from './secret.js';")
                .file("src/lib/ok.js", App.code("ok", 200))
                .file("src/lib/secret.js", App.code("secret", 200))
                .build(bundler);
        assertThat(crossings(stats, "{from:'src/main.js', to:'src/lib/secret.js'}"))
                .containsExactly("src/main.js:1");
        assertThat(crossings(stats, "{from:'src/main.js', to:'src/lib/ok.js', transitive:true}"))
                .isEmpty();
    }

    @Tag("slow")
    @Test
    void aComputedPathAnExternalAndASharedChunkAreSeen() {
        Path stats = App.in(folder)
                .file(
                        "src/main.js",
                        "import 'small';\nimport 'node:fs';\nwindow.load = (name) => import(`./tools/${name}.js`);")
                .file("src/tools/edit.js", "import 'editor';")
                .install("small", "1.0.0", "window.small = 1;")
                .install("editor", "1.0.0", "window.editor = 1;")
                .build("webpack", """
                        { externals: { 'node:fs': 'fs' },
                          optimization: { splitChunks: { cacheGroups: { vendor: { test: /node_modules/, name: 'vendor', chunks: 'all', enforce: true } } } } }""");
        assertThat(crossings(stats, "{from:'src/main.js', to:'src/tools/**'}")).containsExactly("src/main.js:3");
        assertThat(crossings(stats, "{to:'fs'}")).containsExactly("src/main.js:2");
        assertThat(crossings(stats, "{to:'editor', firstLoad:true}"))
                .containsExactly("node_modules/editor/index.js:null");
    }
}
