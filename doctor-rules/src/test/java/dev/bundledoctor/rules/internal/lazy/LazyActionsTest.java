package dev.bundledoctor.rules.internal.lazy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Code that only a visitor's action needs. */
class LazyActionsTest {
    private static final String IMPORT = "import { toSheet } from 'kit';\n";

    @TempDir
    Path folder;

    private LazyApp app(String code) {
        return LazyApp.in(folder).with("app.jsx", IMPORT + code + "\n");
    }

    static Stream<Arguments> handlers() {
        return Stream.of(
                Arguments.of(
                        "document.addEventListener('click', () => { show(toSheet('a')); });",
                        "async () => { const { toSheet } = await import('kit'); show("),
                Arguments.of(
                        "reader(new FileReader()); function reader() { const file = new FileReader(); file.onload = (e) => { show(toSheet(e.target.result)); }; }",
                        "file.onload = async (e) => { const { toSheet } = await import('kit');"),
                Arguments.of(
                        "function save() { show(toSheet('a')); }\nbutton.onclick = () => { if (ready) save(); };",
                        "async function save() { const { toSheet } = await import('kit');"),
                Arguments.of(
                        "export const A = () => { const save = useCallback(() => { show(toSheet('a')); }, []); return <a onClick={save} />; };",
                        "useCallback(async () => { const { toSheet } = await import('kit');"),
                Arguments.of(
                        "export class A { constructor() { this.save = this.save.bind(this); } save() { show(toSheet('a')); } render() { return <a onClick={this.save} />; } }",
                        "async save() { const { toSheet } = await import('kit');"),
                Arguments.of(
                        "const useSave = () => { const save = () => { show(toSheet('a')); }; return { save }; };\nexport const A = () => { const { save } = useSave(); return <a onClick={() => save()} />; };",
                        "const save = async () => { const { toSheet } = await import('kit');"),
                Arguments.of(
                        "const B = ({ store }) => <a onClick={store} />;\nexport const A = () => <B store={() => { show(toSheet('a')); }} />;",
                        "store={async () => { const { toSheet } = await import('kit');"),
                Arguments.of(
                        "button.onclick = () => { load().then((rows) => toSheet(rows)).then(show); };",
                        "return toSheet(rows);"));
    }

    @ParameterizedTest
    @MethodSource("handlers")
    void theFunctionWaitsForItsImport(String code, String edited) {
        assertThat(app(code).fixed("app.jsx")).contains(edited).doesNotContain(IMPORT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "const save = () => toSheet('a'); button.onclick = save; save();",
                "addEventListener('load', () => toSheet('a'));",
                "addEventListener('hashchange', () => toSheet('a'));",
                "setTimeout(() => toSheet('a'), 100);",
                "export const A = () => <img onLoad={() => toSheet('a')} />;",
                "export const A = () => <a onClick={toSheet('a')} />;",
                "export const A = () => { const save = () => toSheet('a'); useEffect(save, []); return <a onClick={save} />; };",
                "const query = useQuery({ refresh: () => toSheet('a') }); button.onclick = () => query.refresh();",
                "export class A { componentDidMount() { toSheet('a'); } render() { return <a onClick={() => this.componentDidMount()} />; } }",
                "button.onclick = () => toSheet('a'); eval('toSheet(1)');",
                "import 'kit'; button.onclick = () => toSheet('a');"
            })
    void whatMayRunAtTheStartIsNoFinding(String code) {
        assertThat(app(code).findings()).isEmpty();
    }

    static Stream<Arguments> obstacles() {
        return Stream.of(
                Arguments.of(
                        "const sheet = () => toSheet('a'); button.onclick = () => show(sheet());",
                        "its result or its order"),
                Arguments.of(
                        "function save() { show(toSheet('a')); } button.onclick = () => { save(); close(); };",
                        "its result or its order"),
                Arguments.of(
                        "function save() { show(toSheet('a')); } button.onclick = () => { try { save(); } catch { warn(); } };",
                        "its result or its order"),
                Arguments.of("link.onclick = () => { show(toSheet('a')); return false; };", "its result or its order"),
                Arguments.of("button.onclick = () => { window.open(toSheet('a')); };", "gesture"),
                Arguments.of(
                        "const copy = (text) => navigator.clipboard.writeText(text); button.onclick = () => { copy(toSheet('a')); };",
                        "gesture"),
                Arguments.of(
                        "zone.ondrop = (event) => { show(toSheet(event.dataTransfer.files)); };", "reads its event"),
                Arguments.of(
                        "form.onsubmit = (event) => { if (!toSheet('a')) event.preventDefault(); };",
                        "reads its event"),
                Arguments.of("button.onclick = (event) => { show(toSheet('a'), event); };", "reads its event"));
    }

    @ParameterizedTest
    @MethodSource("obstacles")
    void whereAWaitCouldDoHarmThereIsOnlyAdvice(String code, String reason) {
        assertThat(app(code).findings()).singleElement().satisfies(finding -> {
            assertThat(finding.get("message").asText()).contains("There is no edit", reason);
            assertThat(finding.get("unsafeEdits")).isEmpty();
            assertThat(finding.toString()).contains("await import('kit')");
        });
    }

    @Test
    void theEventIsUsedAheadOfTheWaitInTheStyleOfTheFile() {
        LazyApp app = LazyApp.in(folder).with("app.js", """
        import * as Kit from "kit"

        form.onsubmit = function (event) {
            show(Kit.toSheet(event.currentTarget.id))
            event.preventDefault()
        }
        """);

        assertThat(app.fixed("app.js")).isEqualTo("""

        form.onsubmit = async function (event) {
            event.preventDefault()
            const { currentTarget } = event
            const { toSheet } = await import("kit")
            show(toSheet(currentTarget.id))
        }
        """);
    }

    @Test
    void typesStayAndTheTypeCheckPasses() {
        LazyApp app = LazyApp.in(folder).with("app.ts", """
        import { Book, toSheet, type Row } from 'kit';

        const name = (book: Book, row: Row) => String(book) + row;
        document.body.onclick = (): void => {
          alert(toSheet(name(new Book(), 1)));
        };
        """);
        app.app()
                .file(
                        "node_modules/kit/index.d.ts",
                        "export class Book {}\nexport type Row = number;\nexport function toSheet(text: string): string;\n");

        assertThat(app.fixed("app.ts")).contains("import type { Book, Row } from 'kit';", "async (): Promise<void> =>");
        Run.process(
                        folder,
                        Map.of(),
                        App.TOOLS.resolve("node_modules/.bin/tsc"),
                        "--noEmit",
                        "--strict",
                        "--noUnusedLocals",
                        "--verbatimModuleSyntax",
                        "--target",
                        "es2022",
                        "--module",
                        "preserve",
                        "src/app.ts")
                .expect(0);
    }

    @Test
    void aPackageThatSeveralFilesImportIsOneDecisionOrNone() {
        String handler = IMPORT + "button.onclick = () => { show(toSheet('a')); };\n";
        LazyApp app = app("import './one.js';\nimport './two.js';\nlink.onclick = () => { show(toSheet('b')); };")
                .with("one.js", handler)
                .with("two.js", handler + "toSheet('now');");
        assertThat(app.findings()).isEmpty();

        assertThat(app.with("two.js", handler).findings())
                .singleElement()
                .satisfies(finding -> assertThat(finding.toString()).contains("All 3 imports"));
        assertThat(app.fixed("two.js")).contains("await import('kit')");
    }

    @Test
    void theCutWithTheFewestEditsIsChosen() {
        LazyApp app = LazyApp.in(folder)
                .with("app.js", "import { run } from './both.js';\nbutton.onclick = () => { run(); };\n")
                .with(
                        "both.js",
                        "import { one } from './one.js';\nimport { two } from './two.js';\nexport const run = async () => { await one(); await two(); };\n")
                .with("one.js", IMPORT + "export const one = async () => toSheet('a');\n")
                .with("two.js", IMPORT + "export const two = async () => toSheet('b');\n");

        assertThat(app.fixed("app.js")).contains("await import('./both.js')");
        assertThat(App.read(folder.resolve("src/one.js"))).startsWith(IMPORT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "window.sheets = 1;",
                "customElements.define('x-sheet', class extends HTMLElement {});",
                "import { settings } from './settings.js';\nsettings.use(1);"
            })
    void aModuleWhoseLoadingThePageReliesOnStays(String effect) {
        LazyApp app = LazyApp.in(folder)
                .with("settings.js", "export const settings = { use: show };")
                .with(
                        "app.js",
                        "import { run } from './run.js';\nimport { settings } from './settings.js';\nshow(window.sheets, settings);\nbutton.onclick = () => { show(run); };\n")
                .with("run.js", IMPORT + effect + "\nexport const run = toSheet('a');\n");

        assertThat(app.findings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"(click)=save(), 1", "[title]=save(), 0"})
    void anAngularTemplateTellsWhenAMethodRuns(String attribute, int findings) {
        LazyApp app = LazyApp.in(folder)
                .with("app.html", "<a " + attribute.replace("=", "=\"") + "\"></a>")
                .with(
                        "app.ts",
                        IMPORT
                                + "@Component({ templateUrl: './app.html' })\nexport class A {\n  save() {\n    show(toSheet('a'));\n  }\n}\n");

        assertThat(app.builtBy("esbuild", "{ target: 'es2022' }").findings()).hasSize(findings);
    }
}
