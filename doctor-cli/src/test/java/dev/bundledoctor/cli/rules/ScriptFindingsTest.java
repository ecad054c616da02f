package dev.bundledoctor.cli.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import dev.bundledoctor.rule.Detail;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A script's findings go through baselines, edits, hooks and formats as a Java rule's do. */
class ScriptFindingsTest {
    private static final String MAIN =
            "const [main] = moduleGraph.getEntryModules(); const { source, transformed } = main.getSource();\n";

    @TempDir
    Path folder;

    private ScriptProject project;
    private Path stats;

    @BeforeEach
    void buildApp() {
        project = ScriptProject.around(App.in(folder)
                .file("src/main.js", "import './part.js';\nalert('größe');\n")
                .file("src/part.js", "window.part = 1;"));
        stats = project.app().build("esbuild");
    }

    private ScriptProject reporting(String members) {
        return project.rule(
                "team",
                "check({ moduleGraph, report }) { " + MAIN + "report({ message: 'Look.', " + members + " }); }");
    }

    private String printed(String format) {
        return Cli.doctor(folder, "check", stats, "--rules", "rules", "--format", format)
                .expect(1)
                .out();
    }

    @ParameterizedTest
    @ValueSource(strings = {"terminal", "sarif", "markdown", "junit", "gitlab", "github"})
    void aLinkIsInEveryFormat(String format) {
        reporting("detail: { type: 'link', link: 'https://wiki.example.com/why' }");

        assertThat(printed(format)).contains("https://wiki.example.com/why");
    }

    @Test
    void aCodeViewPlacesItsFinding() {
        reporting(
                "detail: { type: 'code-view', file: { path: main.path, content: source, ranges: [{ start: { line: 2, column: 0 }, end: { line: 2, column: 5 } }] } }");

        assertThat(printed("github")).contains("::error file=src/main.js,line=2,endLine=2,col=1,endColumn=6,");
    }

    @Test
    void swappedArgumentsOfALinkAreRefused() {
        assertThatThrownBy(() -> Detail.link("https://example.com/why", "Why: read this"))
                .hasMessageContaining("The description comes first");
    }

    @Test
    void aFindingHasAPlaceASavingAndASeverityOfItsOwn() {
        JsonNode finding = reporting(
                        "at: main.getDependencies()[0], savings: main.getDependencies()[0].getRetainedSize(), severity: 'Warn', data: { count: 3 }")
                .check(stats)
                .expect(0)
                .findings("team")
                .get(0);

        assertThat(finding.at("/location/line").asInt()).isEqualTo(1);
        assertThat(finding.at("/savings/parsed").asInt()).isEqualTo("window.part=1;".length());
        assertThat(finding.get("data")).hasToString("{\"count\":3}");
    }

    @Test
    void aBaselineAcceptsAFindingUntilItGrows() {
        reporting("identity: 'one', amount: 5").check(stats, "--baseline", "known.json", "--update-baseline");

        reporting("identity: 'one', amount: 4")
                .check(stats, "--baseline", "known.json")
                .expect(0);
        reporting("identity: 'one', amount: 600")
                .check(stats, "--baseline", "known.json")
                .expect(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "document: { path: main.path, content: source }, suggestions: { description: 'Ask.', fixData: { start: 20, end: 25, newText: 'confirm' } }",
                "edits: [{ path: main.path, range: { start: { line: 2, column: 0 }, end: { line: 2, column: 5 } }, newText: 'confirm' }]",
                "edits: [{ path: 'src/main.js', start: 20, end: 25, newText: 'confirm' }]"
            })
    void anEditIsMade(String members) {
        reporting(members);
        Cli.doctor(folder, "fix", stats, "--rules", "rules").expect(0);

        assertThat(folder.resolve("src/main.js"))
                .usingCharset(UTF_8)
                .hasContent("import './part.js';\nconfirm('größe');\n");
    }

    @Test
    void offsetsIntoALoadersOutputEditNothing() {
        stats = project.app()
                .file("banner.cjs", "module.exports = (code) => '/* Added. */\\n' + code;")
                .build(
                        "webpack",
                        "{ stats: { source: true }, module: { rules: [{ test: /main.js$/, loader: './banner.cjs' }] } }");
        JsonNode finding = reporting("""
                document: { path: main.path, content: transformed, range: main.getProgram().body[1].loc }, data: main.getSourceRange(main.getProgram().body[1].loc),
                suggestions: { description: 'Cut.', fixData: { start: 0, end: 5 } }""").check(stats).findings("team").get(0);

        assertThat(finding.get("edits")).isEmpty();
        assertThat(finding.at("/location/line").isNull()).isTrue();
        assertThat(finding.at("/data/start")).hasToString("{\"line\":2,\"column\":0}");
    }

    @Test
    void aFindingCanTakeThePlaceOfABundlersError() {
        stats = project.app()
                .file("src/main.js", "import { absent } from './part.js';\nalert(absent);")
                .file("src/part.js", "export const part = 1;")
                .build("webpack");
        Run run = project.rule(
                        "team",
                        "check({ errors, report }) { errors.forEach((error) => report({ message: error.level + ' in plain words.' }, error)); }")
                .check(stats);

        assertThat(run.findings("team"))
                .singleElement()
                .satisfies(one ->
                        assertThat(one.at("/replaces/0/message").asText()).contains("absent"));
        assertThat(run.build().rows("warnings")).isEmpty();
    }

    @Test
    void aHookSeesTheResultItsClosureAndTheWrittenFiles() {
        Run run = project.rule("team", """
                check({ report }) { globalThis.seen = 'kept'; report({ message: 'First.' }); },
                onCheckEnd({ data, validateResult, hooks, getResult, report }) {
                  const own = validateResult.errors.find(({ title }) => title === 'TEAM');
                  hooks.afterSaveManifest.tapAsync('send', ({ files }, done) => setTimeout(() => {
                    report({ message: [seen, own.message, own.severity, getResult().verdict, data.moduleGraph.size(), files[0].endsWith('out.sarif')].join() });
                    done();
                  }));
                }""").check(stats, "--format", "sarif=out.sarif");

        assertThat(run.findings("team"))
                .map(one -> one.get("message").asText())
                .containsExactly("First.", "kept,First.,2,failed,2,true");
    }
}
