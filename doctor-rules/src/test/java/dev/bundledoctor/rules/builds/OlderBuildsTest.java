package dev.bundledoctor.rules.builds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Builds of webpack 4, of the kits around webpack, and with source maps whose names do not start in the project. */
@Tag("slow")
class OlderBuildsTest {
    @TempDir
    Path folder;

    private Run check(String... rules) {
        return Check.in(folder).format("json").rule(rules).run();
    }

    @Test
    void namesThatStartInSrcAreTheProjectsPaths() throws IOException {
        App app = App.in(folder)
                .file("src/main.js", "import { user } from './mocks/user.js';\nwindow.app = [user, user];\n")
                .file("src/mocks/user.js", App.code("user", 2000));
        Files.delete(
                app.build(
                        "webpack",
                        "{ output: { devtoolModuleFilenameTemplate: (one) => require('path').relative(__dirname + '/src', require('path').resolve(__dirname, one.absoluteResourcePath)) } }"));

        assertThat(check("restricted-modules=['error',{'modules':['src/mocks/**']}]")
                        .expect(1)
                        .findings("restricted-modules"))
                .hasSize(1);
    }

    @Test
    void aLibraryOwnsWhatItsMapPlacesOutsideIt() throws IOException {
        Path published = App.in(folder.resolve("upstream"))
                .file("shared/queue.js", App.code("queue", 9000))
                .file("src/main.js", "export { queue } from '../shared/queue.js';\n")
                .build("esbuild");
        App app = App.in(folder.resolve("app"))
                .file("package.json", "{\"dependencies\":{\"beacon\":\"1\"}}")
                .file(
                        "node_modules/beacon/package.json",
                        "{\"name\":\"beacon\",\"version\":\"1.0.0\",\"main\":\"main.js\"}")
                .file("src/main.js", "import { queue } from 'beacon';\nwindow.queue = queue;\n");
        for (String name : List.of("main.js", "main.js.map")) {
            app.file("node_modules/beacon/" + name, App.read(published.resolveSibling(name)));
        }
        Files.delete(app.build("esbuild"));

        Run run = Check.in(app.folder())
                .format("json")
                .rule("restricted-packages=['error',{'packages':['beacon']}]")
                .run();

        assertThat(BuildJson.texts(run.expect(1).build().json(), "packages", "name"))
                .containsExactly("beacon");
    }

    @Test
    void aTwinForOldBrowsersIsABuildOfItsOwn() throws IOException {
        App app = App.in(folder)
                .install("kit", "1.0.0", App.code("kit", 30_000))
                .file("src/main.js", "import { kit } from 'kit';\nwindow.kit = [kit, kit];\n");
        Files.delete(
                app.build("webpack", "[{ output: { filename: 'app.js' } }, { output: { filename: 'app-old.js' } }]"));
        app.file(
                "dist/webpack/index.html",
                "<script type=module src=app.js></script><script nomodule src=app-old.js></script>");

        Run run = Check.in(folder, "dist/webpack").format("json").run().expect(0);

        assertThat(run.json().get("findings")).isEmpty();
        assertThat(BuildJson.texts(run.build(0).json(), "assets", "name"))
                .contains("app.js")
                .doesNotContain("app-old.js");
        assertThat(run.build(1).json().get("name").asText()).isEqualTo("legacy");
    }

    @Test
    void aSizeThatWebpackFourGivesInCharactersIsOfTheSameBuild() {
        Path stats = App.in(folder).file("src/main.js", "window.a = 1;").build("webpack4", """
            { plugins: [{ apply: (compiler) => compiler.hooks.emit.tap('icons', ({ assets, chunks }) => {
                const css = '.next::before { content: "\\u2192" }';
                assets['main.css'] = { source: () => css, size: () => css.length };
                chunks[0].files.push('main.css');
              }) }] }""");

        assertThat(Check.asJson(stats)
                        .rule("entry-size-limit=['error',{'maxInitialSize':'1 MB'}]")
                        .run()
                        .expect(0)
                        .err())
                .doesNotContain("another build");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "react-scripts | such as a shared layout",
                "@vue/cli-service | `configureWebpack.optimization.splitChunks"
            })
    void adviceFitsTheKit(String kit, String advice) {
        Path stats = App.in(folder)
                .file("package.json", "{\"devDependencies\":{\"" + kit + "\":\"5\"}}")
                .install("one", "1.0.0", App.code("one", 9000))
                .file("src/a.js", "import { one } from 'one';\nexport default [one, 'a'];\n")
                .file("src/b.js", "import { one } from 'one';\nexport default [one, 'b'];\n")
                .file("src/main.js", "window.a = [() => import('./a.js'), () => import('./b.js')];\n")
                .build("webpack");

        assertThat(Jobs.check(stats, "cross-chunks-package=warn").findings("cross-chunks-package"))
                .singleElement()
                .asString()
                .contains(advice);
    }

    @Test
    void webpackFoursImportsBelongToTheMembersOfAConcatenation() {
        Path stats = App.in(folder)
                .install("kit", "1.0.0", "module.exports = " + App.text("kit", 3000) + ";")
                .file("src/main.js", "import { a } from './a.js';\nimport { b } from './b.js';\nwindow.all = [a, b];\n")
                .file("src/a.js", "import kit from 'kit';\nexport const a = [kit, 1];\n")
                .file("src/b.js", "\nimport kit from 'kit';\nexport const b = [kit, 2];\n")
                .build("webpack4");

        assertThat(BuildJson.texts(Jobs.why(folder, stats, "kit", "json").json().at("/matches/0"), "causes", "path"))
                .containsExactlyInAnyOrder("src/a.js", "src/b.js");
    }
}
