package dev.bundledoctor.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the chunks that a bundler's runtime fetches at the start against Chromium. */
@Tag("slow")
class ChunkLoadingTest {
    @TempDir
    Path folder;

    private App app() {
        return App.in(folder)
                .file("src/main.js", "import('./bootstrap.js');")
                .file(
                        "src/bootstrap.js",
                        "import { draw } from 'kit'; draw(); document.onclick = () => import('./later.js');"
                                + " window.speak = (language) => import(`./locales/${language}.js`);")
                .file("src/later.js", App.code("later", 3000))
                .file("src/locales/de.js", App.code("de", 3000))
                .file("src/locales/fr.js", App.code("fr", 3000))
                .install(
                        "kit", "1.0.0", "export const draw = () => { window.drawn = " + App.text("kit", 3000) + "; };");
    }

    private void confirm(Path site) throws IOException {
        JsonNode page = Check.in(folder, site).format("json").run().build().page("/");
        assertThat(BuildJson.texts(page, "unaccounted")).isEmpty();
        assertThat(BuildJson.texts(page, "caveats")).singleElement().asString().startsWith("Up to ");
        try (Visitor visitor = new Visitor(site)) {
            visitor.confirms("/index.html", BuildJson.texts(page, "assets"), site.toString());
            visitor.seesDefined("drawn");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "webpack, [id].js",
        "webpack, parts/[id].[fullhash:8].js",
        "webpack4, [id].[contenthash:8].js",
        "webpack4, [name].[hash].js",
        "rspack, [id].[fullhash].js",
        "rspack2, [id].js?v=[contenthash]"
    })
    void chunksAreFoundInAFolderBelowThePage(String bundler, String names) throws IOException {
        App app = app();
        Files.delete(app.build(
                bundler,
                "{ output: { filename: 'main.js', chunkFilename: '" + names + "', publicPath: '/" + bundler
                        + "/' } }"));
        app.file("dist/index.html", "<script src=/" + bundler + "/main.js></script>");

        confirm(folder.resolve("dist"));
    }

    @ParameterizedTest
    @CsvSource({
        "webpack, ModuleFederationPlugin",
        "rspack, ModuleFederationPluginV1",
        "rspack2, ModuleFederationPluginV1"
    })
    void aFederatedAppFetchesItsSharedPackages(String bundler, String plugin) throws IOException {
        App app = app();
        Files.delete(
                app.build(
                        bundler,
                        "{ output: { chunkFilename: '[id].[contenthash].js' }, plugins: [new lib.container." + plugin
                                + "({ name: 'shop', filename: 'remoteEntry.js', exposes: { './later': './src/later.js' }, shared: { kit: { requiredVersion: false } } })] }"));
        app.file("dist/" + bundler + "/index.html", "<script src=main.js></script>");

        confirm(folder.resolve("dist/" + bundler));
    }

    @Test
    void rsbuildsImmediateImportCounts() throws IOException {
        Files.delete(app().build("rsbuild", "{ source: { entry: { index: './src/main.js' } } }"));

        confirm(folder.resolve("dist/rsbuild"));
    }

    @Test
    void aBuildThatIsLegacyOnlyStartsThroughSystemJs() throws IOException {
        Files.delete(
                app().file("index.html", "<script type=module src=/src/main.js></script>")
                        .build(
                                "vite",
                                "{ build: { rolldownOptions: { input: 'index.html' } }, plugins: [require('@vitejs/plugin-legacy').default({ renderModernChunks: false, polyfills: false })] }"));

        confirm(folder.resolve("dist/vite"));
    }
}
