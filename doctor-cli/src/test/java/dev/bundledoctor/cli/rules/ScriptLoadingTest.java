package dev.bundledoctor.cli.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where rules in JavaScript and TypeScript are found, and what is said of the files that are none. */
class ScriptLoadingTest {
    private static final String SAYS =
            "check({ report, ruleConfig }) { report({ message: JSON.stringify(ruleConfig ?? 'Here.') }); }";
    private static final String PLAIN = "{ meta: { title: 'team' }, " + SAYS + " }";

    @TempDir
    Path folder;

    private ScriptProject project;
    private Path stats;

    @BeforeEach
    void buildApp() {
        project = ScriptProject.around(App.small(folder));
        stats = project.app().build("esbuild");
    }

    private Run doctor(Object... more) {
        return Cli.doctor(
                folder,
                Stream.concat(Stream.of("check", stats, "--format", "json"), Stream.of(more))
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "a.js|module.exports = RULE",
                "a.js|export default RULE",
                "a.cjs|exports.rules = [RULE]",
                "a.mjs|export const one = RULE; export default one",
                "a.mjs|import { title } from './names'; export default { ...RULE, meta: { title } }",
                "a.ts|\uFEFFenum Kind { A }; import { title } from './names.js'; export const one: object = { ...RULE, meta: { title } }",
                "a.mts|export default { rules: [RULE] }",
                "a.cts|export = RULE"
            })
    void everyKindOfScriptIsLoaded(String file, String code) {
        project.app()
                .file("rules/" + file, code.replace("RULE", PLAIN))
                .file("rules/names.ts", "export const title: string = 'team';");

        assertThat(doctor("--rules", "rules/" + file).expect(0).findings("team"))
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'./index.js'", "{ 'import': './index.js' }", "'./src.ts'"})
    void aPackageIsFoundFromTheConfigsFolder(String exports) {
        String fields = ("'type': 'module', 'exports': " + exports + ",").replace('\'', '"');
        project.app()
                .installAt("policy/node_modules/@acme/rules", "@acme/rules", "1.0.0", fields, "export default " + PLAIN)
                .file("policy/node_modules/@acme/rules/src.ts", "export default " + PLAIN + " as object")
                .file("policy/doctor.config.json", "{ linter: { extends: '@acme/rules', rules: { team: 'error' } } }");

        assertThat(doctor("--config", "policy/doctor.config.json").expect(1).findings("team"))
                .hasSize(1);
        doctor("--rules", "@acme/rules").refuses("@acme/rules", "If that is an npm package, install it.");
    }

    @Test
    void aFolderHoldsBothKindsAndNamesItsStrays() {
        project.rule("script", SAYS)
                .app()
                .file(
                        "rules/index.mjs",
                        "export { default } from './script.mjs';\nimport './helper.mjs'; // defineRule")
                .file("rules/helper.mjs", "export const help = 1;")
                .file(
                        "rules/forgot.mjs",
                        ScriptProject.source("forgot", SAYS).replace("export default", "const rule ="))
                .file("rules/Typed.kt", "")
                .file("rules/script.test.mjs", "throw new Error('A test must not run.');")
                .file("rules/sample.js", "throw new Error('A sample must not run.');")
                .file("rules/README.md", "");
        Cli.doctor(folder, "init", "rule", "in-java").expect(0);
        Run run = project.check(stats).expect(1);

        assertThat(run.findings("script")).hasSize(1);
        assertThat(Cli.doctor(folder, "rules", "--rules", "rules").out()).contains("in-java", "script");
        assertThat(run.err()
                        .lines()
                        .filter(line -> line.contains("is passed over"))
                        .map(line -> line.split(" ", -1)[1]))
                .containsExactly("rules/Typed.kt", "rules/forgot.mjs", "rules/sample.js");
        doctor("--rules", "rules/forgot.mjs").refuses("rules/forgot.mjs has no rules", "defineRule");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "bad.mjs|const a = ;|rules/bad.mjs:2",
                "bad.cjs|const a = ;|rules/bad.cjs:2",
                "bad.ts|const a: = 1;|rules/bad.ts:2",
                "bad.ts|const a: any = null; a.b;|rules/bad.ts:2",
                "bad.mjs|import 'absent';|absent",
                "bad.mjs|process.exit(0);|rules/bad.mjs:2",
                "bad.mjs|await new Promise(() => {});|can never settle",
                "bad.mjs|export default { meta: { title: 'typo' }, chekc() {} };|needs a function named check",
                "bad.mjs|export default { meta: { title: 'two words' }, check() {} };|cannot be one",
                "bad.mjs|export default { meta: { title: 'loud', severity: 'Fatal' }, check() {} };|not 'Fatal'"
            })
    void aFileThatFailsToLoadIsNamedAndTheOthersFinish(String file, String code, String words) {
        project.rule("sound", SAYS).app().file("rules/" + file, "// The fault is on the next line.\n" + code);
        Run run = project.check(stats, "--rule", "what-it-held=error").expect(2);

        assertThat(ScriptProject.reason(run, "crashed", "rules/" + file)).contains("It cannot be loaded.", words);
        assertThat(run.findings("sound")).hasSize(1);
    }

    @Test
    void optionsAreLaidOverTheDefaultsAndDoubtfulOnesGetANote() {
        project.app()
                .file(
                        "rules/a.mjs",
                        "export default { meta: { title: 'team', description: 'Keeps the peace.', defaultConfig: { most: 1, names: ['a'] } }, "
                                + SAYS + " }");
        Run run = project.check(stats, "--rule", "team=['error', { most: '2 kB', Name: 'b' }]")
                .expect(1);

        assertThat(run.findings("team").get(0).get("message").asText())
                .isEqualTo("{\"most\":\"2 kB\",\"names\":[\"a\"],\"Name\":\"b\"}");
        assertThat(run.err()).contains("\"most\" is a string, but its default is a number", "Did you mean \"names\"?");
        assertThat(Cli.doctor(folder, "rules", "team", "--rules", "rules")
                        .expect(0)
                        .out())
                .contains("Keeps the peace.", "| `most` | | `1` |");
        assertThat(Cli.doctor(folder, "rules", "--schema", "--rules", "rules")
                        .json()
                        .at("/properties/linter/properties/rules/properties/team")
                        .toString())
                .contains("\"most\":{\"default\":1}");
    }

    @Test
    void twoRulesOfOneNameAreRefused() {
        project.rule("team", SAYS).app().file("rules/twin.mjs", "export default " + PLAIN);

        project.check(stats).refuses("Two rules are named \"team\"", "rules/team.mjs", "rules/twin.mjs");
    }

    @Test
    void onlyAScriptNeedsNode() {
        project.rule("team", SAYS);
        Map<String, String> noNode = Map.of("DOCTOR_JAVA_OPTS", "-Ddoctor.node=" + folder.resolve("absent"));
        Path doctor = Run.PROJECT.resolve("doctor");

        Run.process(folder, noNode, doctor, "check", stats).expect(0);
        Run.process(folder, noNode, doctor, "check", stats, "--rules", "rules")
                .refuses("runs in Node, which did not start");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.ts", "a.mts", "a.js", "a.mjs"})
    void aDefaultExportHidesNoOther(String file) {
        project.app()
                .file(
                        "rules/" + file,
                        "export default " + PLAIN + "; export const other = " + PLAIN.replace("team", "other"))
                .file("rules/test.ts", "throw new Error();");

        assertThat(doctor("--rules", "rules").expect(0).out()).contains("\"team\"", "\"other\"");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{ meta: { title: 'team', severty: 'Error' }, check() {} }|Did you mean severity?",
                "{ meta: { title: 'team' }, check({ report }) { report({ message: 'a', sugestions: [] }) } }|Did you mean suggestions?"
            })
    void aMisspeltKeyIsRefused(String rule, String cure) {
        project.app().file("rules/a.mjs", "export default " + rule);

        Run run = doctor("--rules", "rules").expect(2);

        assertThat(run.out() + run.err()).contains(cure);
    }
}
