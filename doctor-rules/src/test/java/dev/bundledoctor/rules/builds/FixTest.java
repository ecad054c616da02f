package dev.bundledoctor.rules.builds;

import static dev.bundledoctor.internal.fixtures.Arrows.STATS;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Fix;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import dev.bundledoctor.internal.fixtures.Schemas;
import dev.bundledoctor.internal.fixtures.Shipped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built-in edits on real builds, and that no file comes to harm. */
class FixTest {
    private static final String STATS = "dist/esbuild/stats.json";
    private static final String TITLE =
            "// Größe\r\nimport _ from 'lodash';\r\nexport const title = (text) => _.startCase(text);";

    @TempDir
    Path folder;

    private App app;

    @BeforeEach
    void writeApp() {
        app = App.in(folder)
                .withTools("lodash", "chart.js", "core-js")
                .file("src/main.js", "import { title } from './my title.js';\nconsole.log(title('ünï code'));\n")
                .file("src/my title.js", TITLE);
    }

    private Fix fix() {
        return Fix.in(folder, STATS);
    }

    private static Run succeeding(Fix fix) {
        return fix.run().expect(0);
    }

    private String output() {
        return Run.process(folder, Map.of(), "node", "dist/esbuild/main.js")
                .expect(0)
                .out();
    }

    private void assertWinsWhatItSays(String rule, Fix fix) {
        Path stats = app.build("esbuild");
        JsonNode saving = Jobs.check(stats).findings(rule).get(0).get("savings");
        Shipped before = Shipped.of(stats);
        String said = output();
        assertThat(succeeding(fix).out()).contains("Fixed " + rule);
        before.minus(Shipped.of(app.build("esbuild"))).confirms(saving, 10);
        assertThat(output()).isNotEmpty().isEqualTo(said);
        assertThat(Jobs.check(stats).findings(rule)).isEmpty();
    }

    @Test
    void lodashIsNarrowedAndTheFileKeepsItsLineEndsMarkAndMode() throws IOException {
        Path file = app.file("src/my title.js", "\ufeff" + TITLE).folder().resolve("src/my title.js");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-x---"));
        assertWinsWhatItSays("heavy-import", fix());
        assertThat(App.read(file))
                .isEqualTo(
                        "\ufeff// Größe\r\nimport startCase from 'lodash/startCase.js';\r\nexport const title = (text) => startCase(text);");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rwxr-x---");
    }

    @Test
    void aFileInLatinOneStaysInIt() throws IOException {
        Path file = App.write(folder.resolve("src/my title.js"), TITLE.getBytes(ISO_8859_1));
        app.build("esbuild");
        assertThat(succeeding(fix().asDryRun()).err()).contains("not UTF-8");
        succeeding(fix());
        assertThat(Files.readString(file, ISO_8859_1)).startsWith("// Größe\r\nimport startCase");
    }

    @Tag("slow")
    @Test
    void chartsAreRegisteredOnlyWhenAskedFor() {
        app.file(
                        "src/main.js",
                        "import Chart from 'chart.js/auto';\nconst options = { type: 'bar' };\nconsole.log(Chart.registry.getController(options.type).id);\n")
                .build("esbuild");
        assertThat(succeeding(fix()).out()).contains("needs --unsafe", "Nothing to edit");
        assertWinsWhatItSays("heavy-import", fix().withUnsafeEdits());
    }

    @Test
    void polyfillsGoByTheProjectsBrowserslist() {
        app.file(
                        ".browserslistrc",
                        "\ufeff# ours\r\n[production]\r\nlast 1 chrome version\r\n[development]\r\nie 11\r\n")
                .file(
                        "src/main.js",
                        "import 'core-js/es/promise';\nimport 'core-js/es/map';\nconsole.log(new Map().size);\n");
        assertWinsWhatItSays("needless-polyfill", fix());
    }

    @Test
    void aPluginHandsOnWhatBrowserslistItselfResolves() {
        app.install(
                        "browserslist-config-acme",
                        "1.0.0",
                        "module.exports = ['chrome >= 120', 'last 1 safari version', 'safari TP'];")
                .file(".browserslistrc", "[production]\nextends browserslist-config-acme\n[development]\nie 11\n")
                .file(
                        "src/main.js",
                        "import 'core-js/es/promise';\nimport 'core-js/es/map';\nconsole.log(new Map().size);\n");

        assertThat(Jobs.check(app.build("vite")).findings("needless-polyfill"))
                .isNotEmpty()
                .allSatisfy(finding -> assertThat(finding.toString()).contains("chrome 120"));
    }

    @Test
    void anImportIsPointedPastABarrel() {
        app.file("src/main.js", "import { one as first, Two } from './ui';\nconsole.log(first(0), Two(0));\n")
                .file(
                        "src/ui/index.js",
                        "export * from './one.js';\nexport { default as Two } from '../two.js';\nexport * from './chart.js';\n")
                .file("src/ui/one.js", App.code("one", 10))
                .file("src/two.js", App.code("two", 10).replace("export", "export default"))
                .file("src/ui/chart.js", "export const chart = String(" + App.text("chart", 9000) + ").repeat(2);\n");
        app.build("esbuild");
        assertThat(succeeding(fix()).out()).contains("Left barrel-file", "needs --unsafe", "Nothing to edit");

        assertWinsWhatItSays("barrel-file", fix().withUnsafeEdits());
        assertThat(App.read(folder.resolve("src/main.js")))
                .startsWith("import { one as first } from './ui/one.js';\nimport Two from './two.js';\n");
    }

    @Test
    void componentsAreEditedInTheirScriptAndTemplate() {
        app.withTools("vue")
                .file("src/main.js", "import Card from './Card.vue';\nwindow.card = Card;\n")
                .file(
                        "src/Card.vue",
                        "<script setup lang=\"ts\">\n  import _ from 'lodash'\n  const name: string = _.trim(location.hash)\n</script>\n<template><a target=\"_blank\">{{ _.upperFirst(name) }}</a><code title=\"_.pad(x)\">_.shuffle(x)</code></template>\n");
        Path stats = app.build(
                "vite", "{ plugins: [(require('@vitejs/plugin-vue').default ?? require('@vitejs/plugin-vue'))()] }");
        Fix.in(folder, stats).run().expect(0);
        assertThat(App.read(folder.resolve("src/Card.vue")))
                .contains(
                        "  import trim from 'lodash/trim.js'\n  import upperFirst from 'lodash/upperFirst.js'\n",
                        "= trim(location",
                        "\"_blank\">{{ upperFirst(name) }}</a><code title=\"_.pad(x)\">_.shuffle(x)");
    }

    @Test
    void sourceMapsAreEnoughForLodashChartsAndPolyfills() {
        app.file(".browserslistrc", "last 1 chrome version")
                .edit(
                        "src/main.js",
                        "console",
                        "import 'core-js/es/promise';\nimport Chart from 'chart.js/auto';\nnew Chart(window.a, { type: 'bar' });\nconsole");
        Path output = app.build("esbuild").getParent();
        App.delete(output, "stats.json");

        succeeding(Fix.in(folder, output).withUnsafeEdits());

        assertThat(App.read(folder.resolve("src/main.js")))
                .contains("BarController")
                .doesNotContain("core-js/es/promise", "chart.js/auto");
        assertThat(App.read(folder.resolve("src/my title.js"))).contains("lodash/startCase.js");
    }

    @Test
    void aDryRunIsAPatchThatGitTakes() {
        app.build("esbuild");
        app.file("fix.patch", succeeding(fix().asDryRun()).out());
        assertThat(App.read(folder.resolve("src/my title.js"))).isEqualTo(TITLE);
        Run.process(folder, Map.of(), "git", "apply", "fix.patch").expect(0);
        assertThat(App.read(folder.resolve("src/my title.js")))
                .endsWith("startCase.js';\r\nexport const title = (text) => startCase(text);");
    }

    @Test
    void aFileThatChangedSinceTheBuildIsLeftAndNamed() throws IOException {
        app.build("esbuild");
        Path file = folder.resolve("src/my title.js");
        Files.setLastModifiedTime(file, FileTime.from(Instant.now().plusSeconds(5)));
        assertThat(succeeding(fix().asDryRun()).out()).as("it was only touched").contains("startCase.js");
        Files.setLastModifiedTime(
                app.edit("src/my title.js", "startCase", "kebabCase").folder().resolve(file),
                FileTime.from(Instant.now().plusSeconds(5)));
        assertThat(succeeding(fix()).out()).contains("src/my title.js has changed since the build");
        assertThat(App.read(file)).contains("_.kebabCase");
    }

    @Test
    void editsAreInTheJsonAndInSarif() {
        Path stats = app.build("esbuild");
        Run run = Jobs.check(stats);
        assertThat(Schemas.violations("result", run.out())).isEmpty();
        assertThat(BuildJson.texts(run.findings("heavy-import").get(0), "edits", "text"))
                .containsExactly("import startCase from 'lodash/startCase.js';", "startCase");
        JsonNode change =
                Check.in(folder, stats).format("sarif").run().json().at("/runs/0/results/0/fixes/0/artifactChanges/0");
        assertThat(change.at("/artifactLocation/uri").asText()).isEqualTo("src/my%20title.js");
        assertThat(change.at("/replacements/1/deletedRegion/startLine").asInt()).isEqualTo(3);
        assertThat(Check.asJson(stats)
                        .withoutSource()
                        .run()
                        .findings("heavy-import")
                        .get(0)
                        .get("edits"))
                .isEmpty();
    }
}
