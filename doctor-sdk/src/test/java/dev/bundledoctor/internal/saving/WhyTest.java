package dev.bundledoctor.internal.saving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Jobs;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Savings, each held against a rebuild, and the commands that explain them. */
class WhyTest {
    @TempDir
    Path folder;

    private JsonNode why(Path stats, String target) {
        JsonNode matches =
                Jobs.why(folder, stats, target, "json").expect(0).json().get("matches");
        assertThat(matches).hasSize(1);
        return matches.get(0);
    }

    private static long initial(Path stats) {
        return Jobs.check(stats).build().entry("main").at("/initial/parsed").asLong();
    }

    private static List<String> places(JsonNode parent, String list) {
        return BuildJson.rows(parent, list).stream()
                .map(step -> step.get("path").asText() + ":" + step.get("line"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild"})
    void aRebuildConfirmsTheSaving(String bundler) {
        long predicted =
                why(App.sample(bundler), "src/export.js").at("/retained/parsed").asLong();
        Path rebuilt = App.clinic(folder)
                .edit("src/main.js", "import { exportSheet } from './export.js';\n", "")
                .edit("src/main.js", " exportSheet,", "")
                .build(bundler);
        assertThat(predicted).isCloseTo(initial(App.sample(bundler)) - initial(rebuilt), withinPercentage(1));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild"})
    void aRebuildConfirmsWhatLoadingLazilyTakesOff(String bundler) {
        App app = App.in(folder)
                .install("heavy", "1.0.0", App.code("heavy", 40_000))
                .file("src/page.js", "export { heavy } from 'heavy';\nwindow.page = 1;\n")
                .file(
                        "src/editor.js",
                        "import { heavy } from 'heavy';\nexport const edit = (i) => heavy(i) + " + App.text("e", 5000)
                                + ";\n")
                .file(
                        "src/main.js",
                        "import { edit } from './editor.js';\nwindow.a = [edit, () => import('./page.js')];\n");
        Path stats = app.build(bundler);
        long before = initial(stats);
        JsonNode editor = why(stats, "editor");
        assertThat(editor.at("/retained/parsed").asLong()).isCloseTo(5000, withinPercentage(3));
        long after = initial(
                app.file("src/main.js", "window.a = [() => import('./editor.js'), () => import('./page.js')];\n")
                        .build(bundler));
        assertThat(editor.at("/entries/0/initialSaving/parsed").asLong())
                .isCloseTo(before - after, withinPercentage(3));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild"})
    void eachImporterOfABarrelKeepsOnlyWhatItTakes(String bundler) {
        Path stats = App.in(folder)
                .installAt(
                        "node_modules/kit",
                        "kit",
                        "1.0.0",
                        "\"sideEffects\":false,",
                        "export * from './inner.js';\nimport two from './two.js';\nexport { two };\n")
                .file("node_modules/kit/inner.js", "export { default as one } from './one.js';\n")
                .file("node_modules/kit/one.js", App.code("one", 8000).replace("export", "export default"))
                .file("node_modules/kit/two.js", App.code("two", 4000).replace("export", "export default"))
                .file("src/first.js", "import { one } from 'kit';\nwindow.first = [one, one];\n")
                .file("src/main.js", "import './first.js';\nimport { two } from 'kit';\nwindow.second = [two, two];\n")
                .build(bundler);
        assertThat(why(stats, "src/first.js").at("/retained/parsed").asLong()).isCloseTo(8000, withinPercentage(2));
        assertThat(places(why(stats, "kit/two.js"), "causes")).containsExactly("src/main.js:2");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "rspack2"})
    void barrelsArePassedThroughAndDeadImportsIgnored(String bundler) {
        Path stats = App.in(folder)
                .installAt(
                        "node_modules/kit",
                        "kit",
                        "1.0.0",
                        "\"sideEffects\":false,",
                        "export * from './one.js';\nexport * from './two.js';\n")
                .file("node_modules/kit/one.js", App.code("one", 8000))
                .file("node_modules/kit/two.js", App.code("two", 4000))
                .file("src/first.js", "\nimport { one } from 'kit';\nwindow.first = one;\n")
                .file(
                        "src/second.js",
                        "import { one, two } from 'kit';\nwindow.second = two;\nexport const unused = () => one(1);\n")
                .file("src/main.js", "import './first.js';\nimport './second.js';\n")
                .build(bundler);
        assertThat(why(stats, "src/first.js").at("/retained/parsed").asLong()).isCloseTo(8000, withinPercentage(2));
        assertThat(places(why(stats, "node_modules/kit/one.js"), "causes")).containsExactly("src/first.js:2");
        assertThat(places(why(stats, "kit"), "causes")).containsExactly("src/first.js:2", "src/second.js:1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild"})
    void chainsHaveALineAtEveryStep(String bundler) {
        JsonNode zip = why(App.sample(bundler), "zip-tables");
        assertThat(places(zip.at("/entries/0"), "chain"))
                .containsExactly("src/main.js:9", "src/export.js:1", "node_modules/sheet-writer/index.js:1");
        assertThat(places(zip, "causes")).containsExactly("src/export.js:1");
        assertThat(places(why(App.sample(bundler), "tiny-date@2.0.1"), "causes"))
                .containsExactly("src/export.js:2", "src/main.js:1");
        assertThat(BuildJson.texts(why(App.sample(bundler), "./src/money.js"), "entries", "name"))
                .containsExactly("admin", "main");
        JsonNode required = why(App.sample(bundler), "legacy.js").at("/causes/0");
        assertThat(required.get("line") + ":" + required.get("column")).isEqualTo("11:16");
    }

    @Test
    void linesAreThoseOfTheSourceNotOfTheLoadersOutput() {
        Path stats = App.in(folder)
                .install("dep", "1.0.0", App.code("dep", 100))
                .file("src/main.ts", """
                        interface Shape {
                          sides: number;
                        }
                        // import { old } from 'dep';
                        import type { Kind } from 'dep';
                        import {
                          dep,
                        } from "dep";
                        (window as any).a = dep;
                        """)
                .build(
                        "rspack",
                        "{ entry: './src/main.ts', module: { rules: [{ test: /ts$/, loader: 'builtin:swc-loader', options: { jsc: { parser: { syntax: 'typescript' } } } }] } }");
        assertThat(places(why(stats, "dep"), "causes")).containsExactly("src/main.ts:6");
        App.delete(folder.resolve("src"), ".ts");
        assertThat(places(why(stats, "dep"), "causes"))
                .as("from the source map")
                .containsExactly("src/main.ts:6");
    }

    @Test
    void theTerminalShowsEachCopy() {
        assertThat(Jobs.why(folder, App.sample("webpack"), "tiny-date")
                        .expect(0)
                        .out())
                .contains(
                        "tiny-date@1.2.0",
                        "tiny-date@2.0.1",
                        "Removing it saves",
                        "src/main.js:2  imports  @acme/widget-kit");
    }

    @Test
    void anUnknownTargetSuggestsTheNearest() {
        Jobs.why(folder, App.sample("webpack"), "tiny-dat").refuses("Did you mean tiny-date");
        Jobs.why(folder, App.sample("webpack"), "index.js").refuses("Give more of the path");
    }

    @ParameterizedTest
    @ValueSource(strings = {"src/locales", "src/locales/", "src/locales/*.js", "locales/{de,fr}.js"})
    void aFolderOrAPatternIsExplainedAsOne(String target) {
        App app = App.in(folder)
                .file("src/locales/de.js", "window.de = " + App.text("de", 4000))
                .file("src/locales/fr.js", "window.fr = " + App.text("fr", 6000))
                .file("src/main.js", "window.a = 1;\nimport './locales/de.js';\nimport './locales/fr.js';\n");
        Path stats = app.build("esbuild");
        long before = initial(stats);
        JsonNode locales = why(stats, target);

        assertThat(locales.at("/retained/parsed").asLong())
                .isCloseTo(
                        before
                                - initial(
                                        app.file("src/main.js", "window.a = 1;").build("esbuild")),
                        withinPercentage(1));
    }
}
