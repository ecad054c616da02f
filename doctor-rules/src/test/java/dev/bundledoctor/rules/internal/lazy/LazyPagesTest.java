package dev.bundledoctor.rules.internal.lazy;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Fix;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds what each page is said to gain against a rebuild, with a bundler's own imports and with source maps alone. */
@Tag("slow")
class LazyPagesTest {
    private static final String ROUTES = """
        import Home from './Home';
        import { Editor } from '@/Editor';

        window.routes = [
          { path: '/', element: <Home /> },
          { path: '/editor', element: <Editor /> },
        ];
        """;

    @TempDir
    Path folder;

    private LazyApp site(String bundler) {
        LazyApp app = LazyApp.in(folder)
                .with("app.jsx", ROUTES)
                .with("Home.jsx", "export default () => <p>Home</p>;")
                .with(
                        "Editor.jsx",
                        "import { toSheet } from 'kit';\nexport const Editor = () => <p>{toSheet(window.name)}</p>;");
        app.app().file("index.html", "<script type='module' src='/src/main.js'></script>");
        String resolve = "resolve: { alias: { '@': __dirname + '/src' }, extensions: ['.js', '.jsx'] }";
        return app.builtBy(
                bundler,
                bundler.equals("vite")
                        ? "{ " + resolve + ", build: { rolldownOptions: { input: 'index.html' } } }"
                        : "{ " + resolve
                                + ", plugins: [new (require('html-webpack-plugin'))()], module: { rules: [{ test: /jsx$/, loader: 'swc-loader', options: { jsc: { target: 'es2022', parser: { jsx: true }, transform: { react: { runtime: 'automatic' } } } } }] } }");
    }

    private Run check(LazyApp app, boolean hasImports) {
        Path stats = app.build();
        if (!hasImports) {
            App.delete(stats.getParent(), "stats.json");
            App.files(folder.resolve("node_modules"), ".json").stream()
                    .filter(file -> file.toString().contains(".cache"))
                    .forEach(record -> assertThat(record.toFile().delete()).isTrue());
        }
        return Check.asJson(stats.getParent()).run().expect(0);
    }

    private void assertSavingHolds(LazyApp app, boolean hasImports, String words) {
        Run before = check(app, hasImports);
        assertThat(before.findings("load-lazily"))
                .singleElement()
                .satisfies(
                        finding -> assertThat(finding.get("message").asText()).contains(words));
        Fix.in(folder, "dist/" + app.bundler()).withUnsafeEdits().run().expect(0);

        Run after = check(app, hasImports);

        assertThat(after.findings("load-lazily")).isEmpty();
        assertThat(before.findings("load-lazily").get(0).at("/savings/parsed").asLong())
                .isCloseTo(
                        before.build().page("/").at("/initial/parsed").asLong()
                                - after.build().page("/").at("/initial/parsed").asLong(),
                        withinPercentage(3));
    }

    @ParameterizedTest
    @CsvSource({"vite, true", "vite, false", "webpack, true", "webpack, false"})
    void anotherRouteLeaves(String bundler, boolean hasImports) {
        assertSavingHolds(
                site(bundler), hasImports, "The first load of / holds routes that it does not show. Editor can");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "import { Period } from './app';\nexport default (props: { period: Period }) => <p>Home</p>;",
                "import { title } from './app';\nexport default () => <p>{title()}</p>;"
            })
    void aPageThatIsImportedFromIsStillWhereTheLoadStarts(String home) {
        LazyApp app = LazyApp.in(folder)
                .with("app.tsx", ROUTES + "export type Period = string;\nexport const title = () => window.name;")
                .with("Home.tsx", home)
                .with(
                        "Editor.jsx",
                        "import { toSheet } from 'kit';\nexport const Editor = () => <p>{toSheet(window.name)}</p>;");
        app.app().file("index.html", "<script type='module' src='/src/app.tsx'></script>");
        String config =
                "{ resolve: { alias: { '@': __dirname + '/src' } }, build: { rolldownOptions: { input: 'index.html' } } }";

        assertSavingHolds(app.builtBy("vite", config), false, "Editor can");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aPackagesIndexFileIsPassedBy(boolean hasImports) {
        LazyApp app = site("vite")
                .with(
                        "app.jsx",
                        "import { Part0 } from 'parts';\nwindow.part = Part0;\nwindow.routes = [{ path: '/all', component: () => import('./all.js') }];")
                .with("all.js", "import { Part1, Part2 } from 'parts';\nwindow.all = [Part1, Part2];");
        app.app()
                .installAt(
                        "node_modules/parts",
                        "parts",
                        "1.0.0",
                        "",
                        "import './base.js';\n"
                                + IntStream.range(0, 12)
                                        .mapToObj(part -> "export { default as Part" + part + " } from './part" + part
                                                + ".js';\n")
                                        .collect(joining()));
        app.app().file("node_modules/parts/base.js", "window.base = 1;");
        IntStream.range(0, 12)
                .forEach(part -> app.app()
                        .file(
                                "node_modules/parts/part" + part + ".js",
                                "export default window.define(" + App.text("part" + part, 40_000) + ");"));

        assertSavingHolds(app, hasImports, "the parts of parts that it does not use");
        assertThat(App.read(folder.resolve("src/app.jsx")))
                .startsWith("import 'parts/base.js';\nimport Part0 from 'parts/part0.js';");
    }

    @Test
    void aStyleSheetForEveryPageStays() {
        LazyApp app = site("vite").with("editor.css", "body { margin: 0 }").with("own.css", ".editor { color: red }");
        app.app().edit("src/Editor.jsx", "import", "import './editor.css';\nimport './own.css';\nimport");

        assertSavingHolds(app, true, "Editor");
        assertThat(App.read(folder.resolve("src/app.jsx")))
                .contains("import './editor.css';")
                .doesNotContain("own.css");
    }

    @Test
    void aTableOfLocalesIsAFindingWithACeiling() {
        List<String> codes = List.of("de", "en", "fr", "pt-BR", "uk");
        LazyApp app = site("vite")
                .with(
                        "app.jsx",
                        codes.stream()
                                        .map(code -> "import " + code.replace("-", "") + " from './locales/" + code
                                                + ".js';\n")
                                        .collect(joining())
                                + "window.texts = { de, en, fr, ptBR, uk };");
        codes.forEach(code -> app.with("locales/" + code + ".js", "export default " + App.text(code, 30_000)));

        assertThat(check(app, true).findings("load-lazily")).singleElement().satisfies(finding -> {
            assertThat(finding.get("message").asText()).contains("holds 5 files of src/locales/");
            assertThat(finding.at("/savings/bound").asText()).isEqualTo("at most");
            assertThat(finding.at("/savings/parsed").asLong()).isCloseTo(120_000, withinPercentage(3));
        });
    }

    @Test
    void aVisitShowsWhatTheSourceCannot() {
        LazyApp app = site("vite")
                .with(
                        "app.jsx",
                        "import { createRoot } from 'react-dom/client';\nimport { Editor } from './Editor';\nconst App = () => <p>Home{location.hash && <Editor />}</p>;\ncreateRoot(document.body).render(<App />);");
        assertThat(check(app, true).findings("load-lazily")).isEmpty();

        Jobs.visit(folder).expect(0);

        assertThat(Check.asJson(folder.resolve("dist/vite")).run().findings("load-lazily"))
                .singleElement()
                .satisfies(finding -> assertThat(finding.get("message").asText())
                        .contains("Editor, but it did not render in the visit"));
    }

    @Test
    void aListThatIsEmptyInTheVisitShowsNothing() {
        LazyApp app = site("vite")
                .with(
                        "app.jsx",
                        "import { toSheet } from 'kit';\nfunction show() { document.title = Object.keys(localStorage).map((name) => toSheet(name)).join(); }\nshow();");
        app.build();
        Jobs.visit(folder).expect(0);

        assertThat(Check.asJson(folder.resolve("dist/vite")).run().findings("load-lazily"))
                .isEmpty();
    }

    @Test
    void aRouteStaysIfAnEditInsideItWinsNearlyAsMuch() {
        LazyApp app = site("vite")
                .with(
                        "Home.jsx",
                        "import { toSheet } from 'kit';\nexport default () => <p onClick={() => { window.sheet = toSheet(window.name); }}>Home</p>;")
                .with("Editor.jsx", "export const Editor = () => <p>Editor</p>;");

        assertThat(check(app, true).findings("load-lazily"))
                .singleElement()
                .satisfies(finding -> assertThat(finding.get("message").asText())
                        .contains("holds kit, but it is used only after a visitor acts"));
    }

    @Test
    void theSummaryOpensWithTheDecisionAndRanksByAPage() {
        LazyApp app =
                site("vite").with("Home.jsx", "export default () => window.home(" + App.text("home", 2_100_000) + ");");

        String summary = Check.in(folder, app.build().getParent())
                .withSummary()
                .run()
                .expect(0)
                .out();

        assertThat(summary)
                .containsSubsequence(
                        "What wins most from a first load",
                        "MB off /editor  load-lazily at src/app.jsx:1",
                        "first load",
                        "Costliest imports in a first load",
                        "./Home on /",
                        "warn load-lazily",
                        "warn heavy-page",
                        "like 1 more with the same files");
    }
}
