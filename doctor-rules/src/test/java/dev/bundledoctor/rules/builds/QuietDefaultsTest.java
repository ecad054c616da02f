package dev.bundledoctor.rules.builds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Jobs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a rule reports only once the user has set it. */
class QuietDefaultsTest {
    @TempDir
    Path folder;

    private static void assertOnlyWhenSet(Path stats, String... rules) {
        assertThat(Jobs.check(stats).json().get("findings")).isEmpty();
        assertThat(rules)
                .allSatisfy(rule -> assertThat(Jobs.check(stats, rule + "=warn").findings(rule))
                        .as(rule)
                        .isNotEmpty());
    }

    @Test
    void whatLibrariesDoAmongThemselves() {
        App app = App.in(folder)
                .file("package.json", "{\"dependencies\":{\"hash\":\"^1.0.0\",\"names\":\"^1.0.0\"}}")
                .install("hash", "1.0.0", App.code("hash", 3000))
                .install("names", "1.0.0", App.code("names", 3000))
                .install("old", "1.0.0", "exports.old = 1;")
                .installAt("node_modules/kit/node_modules/hash", "hash", "2.0.0", "", App.code("hash", 3000))
                .file("node_modules/kit/dist/node_modules/names/index.js", App.code("names", 3000))
                .installAt(
                        "node_modules/dual",
                        "dual",
                        "1.0.0",
                        "\"module\":\"index.mjs\",\"exports\":\"./index.js\",",
                        "exports.dual = 1;")
                .file("node_modules/dual/index.mjs", "export const dual = 1;")
                .installAt(
                        "node_modules/kit",
                        "kit",
                        "1.0.0",
                        "\"dependencies\":{\"hash\":\"^2.0.0\"},",
                        "import { hash } from 'hash';\nimport { dual } from 'dual';\nimport { names } from './dist/node_modules/names/index.js';\nwindow.kit = [hash, dual, names];")
                .file(
                        "src/main.js",
                        "import 'kit';\nimport { hash } from 'hash';\nimport { names } from 'names';\nwindow.a = [hash, names, require('old')];\n");
        assertOnlyWhenSet(app.build("rspack"), "duplicate-package", "esm-resolved-to-cjs", "cjs-require");
    }

    @Test
    void scriptsThatSetSomethingUp() {
        App app = App.in(folder)
                .file("src/i18n.js", "import { a } from './a.js';\nwindow.words = a;\n")
                .file("src/a.js", "export const a = () => 1;\n")
                .file("src/menu.js", "export default (function () { document.title = 'a'; })();\n")
                .file("src/main.js", "import './i18n.js';\nimport './menu.js';\n");
        assertOnlyWhenSet(app.build("rspack"), "tree-shaking-side-effects-only");
    }

    @Test
    void chunksThatAFrameworkCuts() {
        App app = App.in(folder)
                .file("package.json", "{\"dependencies\":{\"next\":\"16\"}}")
                .install("one", "1.0.0", App.code("one", 9000))
                .file("src/a.js", "import { one } from 'one';\nexport default [one, 'a'];\n")
                .file("src/b.js", "import { one } from 'one';\nexport default [one, 'b'];\n")
                .file("src/main.js", "window.a = [() => import('./a.js'), () => import('./b.js')];\n");
        assertOnlyWhenSet(
                app.build("rspack", "{ output: { chunkFilename: '[contenthash].js' } }"), "cross-chunks-package");
    }
}
