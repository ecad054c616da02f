package dev.bundledoctor.cli.dist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rules in JavaScript and TypeScript, from the installed package. */
@Tag("slow")
class ScriptRulesTest {
    private static final Path DOCTOR = Distribution.INSTALLED.resolve("node_modules/bundle-doctor/bin/doctor.cjs");

    /** The build's script. The rule keeps a count outside itself, and takes a pattern among its options. */
    private static final String RULE = """
            let checks = 0;
            const rule = { meta: { title: 'team', severity: 'Error', defaultConfig: { pattern: /none/ } },
              async check({ chunkGraph, ruleConfig, report }) {
                await new Promise((done) => setTimeout(done, 20));
                checks++;
                BODY;
                report({ message: 'Found ' + chunkGraph.getAssets().filter(({ path }) => ruleConfig.pattern.test(path)).length + '.' });
              } };
            const sound = { meta: { title: 'sound' }, check: ({ report }) => report({ message: 'Still here.' }) };
            const options = { linter: { extends: [rule, sound], rules: { team: ['Error', { pattern: /^main.js$/ }] } } };
            process.on('exit', () => console.log('Checks: ' + checks));
            """;

    @TempDir
    Path folder;

    private Run build(String body, String script) {
        App app = Distribution.link(App.small(folder), "webpack", "esbuild", "vite")
                .file("build.cjs", RULE.replace("BODY", body) + script);
        return Distribution.node(app, "build.cjs");
    }

    private static final String WEBPACK =
            "require('webpack')({ mode: 'production', entry: './src/main.js', plugins: [new (require('bundle-doctor').DoctorPlugin)(options)] }, (_, stats) => { console.log(stats.toString()); process.exitCode = +stats.hasErrors(); })";

    @ParameterizedTest
    @ValueSource(
            strings = {
                WEBPACK,
                "require('esbuild').build({ entryPoints: ['src/main.js'], bundle: true, outdir: 'dist', plugins: [require('bundle-doctor/esbuild')(options)] })",
                "import('vite').then(({ build }) => build({ plugins: [require('bundle-doctor/vite')(options)], build: { rolldownOptions: { input: 'src/main.js', output: { entryFileNames: 'main.js' } } } }))"
            })
    void aRuleObjectRunsInTheBuildWithItsClosure(String script) {
        assertThat(build("", script).expect(1).out()).contains("[team] Found 1.", "Still here.", "Checks: 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"null.a", "process.exit(0)"})
    void aBrokenRuleObjectFailsTheBuildAndIsNamed(String body) {
        assertThat(build(body, WEBPACK).expect(1).out())
                .contains("team did not finish", "(at build.cjs:6)", "Still here.");
    }

    /** Modern.js is checked as its process ends, which its command brings about by itself or by calling exit. */
    @ParameterizedTest
    @ValueSource(strings = {"", "process.exit(0);"})
    void insideAFrameworkTheEndOfTheProcessWaitsForARuleObject(String end) {
        String script = "process.env.MODERN_JS_VERSION = '2';"
                + WEBPACK.replace(
                        "process.exitCode = +stats.hasErrors();",
                        "require('fs').writeFileSync('dist/index.html', '<script src=main.js></script>');" + end);

        assertThat(build("", script).expect(1).out()).contains("Found 1.", "Checks: 1");
    }

    @ParameterizedTest
    @CsvSource({"ts, ts", "js, mjs"})
    void theRuleThatInitWritesRunsAndPassesItsTest(String language, String extension) {
        App app = Distribution.link(App.clinic(folder), "@types/node");
        String said = Distribution.node(app, DOCTOR, "init", "rule", "team-policy", "--language", language)
                .expect(0)
                .out();
        String test = said.lines()
                .map(String::strip)
                .filter(line -> line.startsWith("node "))
                .findFirst()
                .orElseThrow();

        assertThat(Distribution.node(
                                app, (Object[]) test.substring("node ".length()).split(" "))
                        .expect(0)
                        .out())
                .contains("pass 2");
        assertThat(Distribution.node(app, DOCTOR, "check", "dist/webpack", "--rules", "rules")
                        .expect(0)
                        .out())
                .contains("zip-tables adds")
                .doesNotContain("passed over");
        Distribution.node(
                        app,
                        App.TOOLS.resolve("node_modules/typescript/bin/tsc"),
                        "--strict",
                        "--noEmit",
                        "--allowJs",
                        "--module",
                        "nodenext",
                        "--types",
                        "node",
                        "rules/team-policy.test." + extension)
                .expect(0);
    }

    @Test
    void theExamplePackageHasSoundTypesPassesItsTestsAndRunsByItsName() {
        App.copy(Run.PROJECT.resolve("docs/examples/team-rules-ts"), folder.resolve("team-rules"));
        App project =
                Distribution.link(App.clinic(folder), "@types/node").link("node_modules/team-rules", "team-rules");
        App example = new App(folder.resolve("team-rules"));

        Distribution.node(example, App.TOOLS.resolve("node_modules/typescript/bin/tsc"))
                .expect(0);
        assertThat(Distribution.node(example, "--import", "bundle-doctor/register", "--test", "test/rules.test.ts")
                        .expect(0)
                        .out())
                .contains("pass 3");
        assertThat(Distribution.node(
                                project,
                                DOCTOR,
                                "check",
                                "dist/rspack",
                                "--rules",
                                "team-rules",
                                "--rule",
                                "few-assets=['error', { limit: 1 }]")
                        .expect(1)
                        .out())
                .contains("the limit is 1.");
    }

    @Test
    void theTesterRejectsARuleThatWasSkipped() {
        App app = Distribution.link(App.in(folder))
                .file(
                        "try.cjs",
                        "require('bundle-doctor/rule-tester').testRule({ meta: { title: 'a' }, check: ({ getBase }) => getBase() }, { files: { 'a.js': '' } })");

        assertThat(Distribution.node(app, "try.cjs").expect(1).out()).contains("The rule was skipped.", "--base");
    }

    /** Under Rsdoctor, some of its rules see nothing on one of the bundlers. Each is compared where it works. */
    @ParameterizedTest
    @CsvSource({
        "@rspack/core, duplicate-package cross-chunks-package module-mixed-chunks ecma-version-check esm-resolved-to-cjs cjs-require tree-shaking-side-effects-only",
        "webpack, duplicate-package cross-chunks-package module-mixed-chunks ecma-version-check esm-resolved-to-cjs loader-performance-optimization"
    })
    void rsdoctorsOwnRulesFindWhatTheyFindUnderRsdoctor(String bundler, String titles) {
        App app = Distribution.link(App.clinic(folder), bundler, "@rsdoctor")
                .installAt("node_modules/both", "both", "1.0.0", "\"module\":\"esm.js\",", "exports.both = 1;")
                .file(
                        "src/admin.js",
                        App.read(App.CLINIC.resolve("src/admin.js"))
                                + "import { both } from 'both';\nwindow.both = both;")
                .file(
                        "slow-loader.cjs",
                        "module.exports = (code) => { for (const end = Date.now() + 99; Date.now() < end; ); return code; };")
                .file("build.cjs", App.read(Run.PROJECT.resolve("doctor-cli/src/test/resources/rsdoctor-rules.cjs")));
        List<String> compared = List.of(titles.split(" "));
        List<List<String>> theirs = found(app, bundler, "rsdoctor", compared);

        assertThat(theirs).extracting(finding -> finding.get(0)).containsAll(compared);
        assertThat(found(app, bundler, "ours", compared)).containsExactlyInAnyOrderElementsOf(theirs);
    }

    /** Returns each finding's rule and the words of its message, less figures and the names of chunks, which have each tool's own ids. */
    private static List<List<String>> found(App app, String bundler, String plugin, List<String> rules) {
        Run.process(app.folder(), Map.of(), "node", "build.cjs", bundler, plugin)
                .expect(0);
        return Run.parse(App.read(app.folder().resolve("found.json")))
                .valueStream()
                .filter(finding -> rules.contains(finding.get(0).asText()))
                // Rsdoctor looks for copies only in the first module that it meets of a package, and the project has
                // many.
                .filter(finding -> !finding.get(1).asText().contains("package clinic"))
                .map(finding -> List.of(
                        finding.get(0).asText(),
                        finding.get(1).asText().replaceAll("(?s)chunks:.*|[\\d.]+ ?(k?B|ms|ESM)", "")))
                .distinct()
                .toList();
    }

    @Test
    void theGuidesCodeHasSoundTypesAndRuns() {
        App app = Distribution.link(App.clinic(folder), "@types/node")
                .file("guide/package.json", "{ \"type\": \"module\" }")
                .file("doctor.config.json", "{ pages: { '/': [] } }");
        List<String> blocks = Pattern.compile("(?s)```ts\n(.*?)```")
                .matcher(App.read(Run.PROJECT.resolve("docs/writing-rules.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        blocks.forEach(block -> app.file(
                "guide/"
                        + (block.contains("testRule")
                                ? "guide.test"
                                : block.replaceFirst("(?s).*?title: '([\\w-]+)'.*", "$1"))
                        + ".ts",
                block));
        app.file("guide/tsconfig.json", App.read(Run.PROJECT.resolve("docs/examples/team-rules-ts/tsconfig.json")));

        assertThat(App.files(folder.resolve("guide"), ".ts")).hasSize(6);
        Distribution.node(app, App.TOOLS.resolve("node_modules/typescript/bin/tsc"), "--project", "guide")
                .expect(0);
        Distribution.node(app, "--import", "bundle-doctor/register", "guide/guide.test.ts")
                .expect(0);
        assertThat(Distribution.node(
                                app,
                                DOCTOR,
                                "check",
                                "dist/webpack/stats.json",
                                "--base",
                                "dist/webpack/stats.json",
                                "--rules",
                                "guide")
                        .expect(0)
                        .out())
                .contains("is shipped.", "sheet-writer costs");
        assertThat(folder.resolve("archive.json")).content().contains("package-budget");
    }

    @Test
    void workThatARuleDidNotAwaitIsBlamedOnIt() {
        Run run = build("setTimeout(() => Promise.reject(new Error('Refused.')))", WEBPACK)
                .expect(1);

        assertThat(run.out() + run.err()).contains("The rule team did not await", "Refused.");
    }

    @Test
    void thePluginHasItsOwnTimeLimit() {
        assertThat(build(
                                "await new Promise((done) => setTimeout(done, 4000).unref())",
                                "options.ruleTimeout = 1;" + WEBPACK)
                        .expect(1)
                        .out())
                .contains("time limit of 1.0 s", "Still here.");
    }
}
