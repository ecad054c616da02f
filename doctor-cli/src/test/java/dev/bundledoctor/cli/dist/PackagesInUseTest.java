package dev.bundledoctor.cli.dist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive, the npm command and the plugins, in real builds with no Java on the path. */
@Tag("slow")
class PackagesInUseTest {
    private static final String SECRET = "s3cr3t-in-the-environment";

    private static final Path INSTALLED = Distribution.INSTALLED;

    @TempDir
    static Path apps;

    private static Map<String, String> environment;

    @BeforeAll
    static void addSecret() {
        environment = new HashMap<>(Distribution.ENVIRONMENT);
        environment.put("API_TOKEN", SECRET);
    }

    private static App clinic() throws IOException {
        App app = App.clinic(Files.createTempDirectory(apps, "app"));
        App.delete(app.folder().resolve("dist"), "");
        return Distribution.link(app);
    }

    private static Run node(Path folder, Object... args) {
        return Run.process(
                folder,
                environment,
                Stream.concat(Stream.of(INSTALLED.resolve("bin/node")), Stream.of(args))
                        .toArray());
    }

    /** Builds as the bundler's own command would: it prints the problems, and fails on errors. */
    private static Run build(App app, String bundler, String options, String config) {
        app.file("build.mjs", """
                import { createRequire } from 'node:module';
                import { DoctorPlugin } from 'bundle-doctor';
                import doctor from 'bundle-doctor/vite';
                const tools = createRequire('%s/');
                const [bundler, options] = ['%s', %s];
                const lib = await import(tools.resolve({ rspack: '@rspack/core', rsbuild: '@rsbuild/core' }[bundler] ?? bundler)).then((all) => all.default ?? all);
                const config = %s;
                const entry = { main: './src/main.js', admin: './src/admin.js' };
                if (bundler === 'esbuild') {
                  const { doctor } = await import('bundle-doctor/esbuild');
                  await lib.build({ entryPoints: entry, outdir: 'dist', bundle: true, minify: true, splitting: true, format: 'esm', plugins: [doctor(options)] });
                } else if (bundler.startsWith('vite')) {
                  await lib.build({ logLevel: 'warn', plugins: options ? [doctor(options)] : [], build: { sourcemap: true, commonjsOptions: { include: [/./], transformMixedEsModules: true }, rollupOptions: { input: entry } } });
                } else if (bundler === 'rollup') {
                  await (await lib.rollup({ input: entry, plugins: [doctor(options)], ...config })).write({ dir: 'dist' });
                } else if (bundler === 'rsbuild') {
                  await (await lib.createRsbuild({ config: { source: { entry }, ...config } })).build();
                } else {
                  const one = (own) => ({ mode: 'production', entry, devtool: 'source-map', ...own, plugins: [...(own.plugins ?? []), ...(options ? [new DoctorPlugin(options)] : [])] });
                  const compiler = (lib.rspack ?? lib)(Array.isArray(config) ? config.map(one) : one(config));
                  const done = (error, stats) => {
                    console.log(error ?? stats.toString({ all: false, errors: true, warnings: true }));
                    process.exitCode = error || stats.hasErrors() ? 1 : 0;
                    compiler.close(() => {});
                  };
                  process.argv[2] === 'watch' ? compiler.watch({}, done) : compiler.run(done);
                }
                """.formatted(App.TOOLS, bundler, options, config));
        Run run = node(app.folder(), "build.mjs");
        return new Run(run.exitCode(), run.out() + run.err(), run.out() + run.err());
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "rspack2", "rsbuild", "vite", "vite7", "esbuild"})
    void theDuplicateFailsAtErrorAndOnlyWarnsAtWarn(String bundler) throws IOException {
        // Newer Rspack makes an error of the clinic's missing default export.
        App app = clinic().edit("src/main.js", "import broken", "import { named as broken }");
        String viaChain =
                "{ tools: { bundlerChain: (chain) => { chain.plugin('doctor').use(DoctorPlugin, [options]); } } }";
        for (String severity : List.of("Error", "Warn")) {
            Run run = build(
                    app,
                    bundler,
                    "{ linter: { rules: { 'duplicate-package': '" + severity + "' } } }",
                    bundler.equals("rsbuild") ? viaChain : "{}");
            assertThat(run.expect(severity.equals("Error") ? 1 : 0).out())
                    .contains(
                            bundler.equals("esbuild") ? "src/main.js:2:0" : "src/main.js:2:1",
                            "[duplicate-package] tiny-date ships 2 times");
        }
        assertThat(App.files(app.folder(), ".html").toString()).doesNotContain("doctor-report");
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "vite", "vite7", "esbuild"})
    void aSavedRecordCanBeAnalysedLater(String bundler) throws IOException {
        App app = clinic().edit("src/main.js", "import broken", "import { named as broken }");
        build(app, bundler, "{ save: 'data.json', check: false }", "{}").expect(0);
        Run later = Cli.check(app.folder().resolve("data.json"));
        assertThat(later.build()
                        .addsUp()
                        .module("src/export.js")
                        .at("/retained/parsed")
                        .asLong())
                .isBetween(35_000L, 42_000L);
        assertThat(BuildJson.texts(later.json(), "findings", "rule"))
                .contains("duplicate-package", "circular-dependency", "cjs-require", "tree-shaking-side-effects-only");
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "rspack2"})
    void theRecordGivesTheGraphOfTheFullStats(String bundler) throws IOException {
        App app = clinic().edit("src/main.js", "import broken", "import { named as broken }");
        String writesFullStats = """
                { plugins: [{ apply: (compiler) => compiler.hooks.done.tap('full', (stats) => process
                    .getBuiltinModule('fs').writeFileSync('full.json', JSON.stringify(stats.toJson({ all: true, source: false })))) }] }""";
        build(app, bundler, "{ save: 'data.json', check: false }", writesFullStats)
                .expect(0);
        Path full = app.folder().resolve("full.json");
        assertThat(App.read(full)).as("later readers of the stats lose nothing").contains("\"issuerPath\":[{");
        assertThat(Cli.check(app.folder().resolve("data.json")).json().at("/builds/0/modules"))
                .isNotEmpty()
                .isEqualTo(Cli.check(full).json().at("/builds/0/modules"));
    }

    @Test
    void aBuildThatNeverEndsLeavesNoJavaBehind() throws Exception {
        App app = clinic();
        String stalls = """
                { plugins: [{ apply: (compiler) => compiler.hooks.make.tapAsync('stall', () => console.log(process
                    .getBuiltinModule('fs').readFileSync(`/proc/self/task/${process.pid}/children`, 'utf8'))) }] }""";
        long java = Long.parseLong(build(app, "webpack", "{}", stalls).out().trim());
        // An orphan that has ended may wait long to be reaped, and has no command by then.
        Supplier<Optional<String>> command =
                () -> ProcessHandle.of(java).flatMap(process -> process.info().command());
        for (int tries = 0; tries < 600 && command.get().isPresent(); tries++) {
            Thread.sleep(50);
        }
        assertThat(command.get()).isEmpty();
    }

    @Test
    void aRuleFromAJarShowsInRsbuildsOutput() throws IOException {
        App app = clinic().edit("src/main.js", "import broken", "import { named as broken }")
                .file("Count.java", """
                import dev.bundledoctor.rule.*;
                public class Count {
                    record Config(int limit) {}
                    static final Rule<Config> RULE = Rule.defineRule(RuleMeta.of("assets-count-limit", Category.BUNDLE, new Config(10)),
                        context -> context.report(ReportData.of("Our limit is " + context.ruleConfig().limit() + ".")));
                }""");
        // The bundled runtime compiles the source, and the jar that it caches is then used as a jar.
        node(app.folder(), INSTALLED.resolve("node_modules/.bin/doctor"), "rules", "--rules", "Count.java")
                .expect(0);
        Path jar = App.files(INSTALLED.resolve(".cache"), ".jar").stream()
                .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
                .orElseThrow();
        Run run = build(
                app,
                "rsbuild",
                "{ linter: { extends: ['" + jar + "'], rules: { 'assets-count-limit': ['on', { limit: 1 }] } } }",
                "{ tools: { rspack: { plugins: [new DoctorPlugin(options)] } } }");
        assertThat(run.expect(0).out()).contains("[assets-count-limit] Our limit is 1.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "rspack2"})
    void rulesSeeLoaderTimesTheConfigAndTheLoadersMaps(String bundler) throws IOException {
        App app = clinic().edit("src/main.js", "import broken", "import { named as broken }")
                .file(".browserslistrc", "chrome 70")
                .file("src/track.js", "// One.\n// Two.\nconst  ready = 1;   console.log(ready, window.a?.b);\n")
                .file("slow.cjs", """
                        const ts = require('%s/node_modules/typescript');
                        module.exports = function (code) {
                          const done = this.async();
                          const { outputText, sourceMapText } = ts.transpileModule(code, { fileName: this.resourcePath, compilerOptions: { target: 'esnext', sourceMap: true, removeComments: true } });
                          setTimeout(done, this.resourcePath.includes('zip-tables') ? 1200 : 0, null, outputText, { ...JSON.parse(sourceMapText), sources: [this.resourcePath] });
                        };""".formatted(App.TOOLS))
                .file("Probe.java", """
                        import dev.bundledoctor.rule.*;
                        class Probe {
                            static final Rule<?> RULE = Rule.defineRule(RuleMeta.of("probe", Category.COMPILE), context -> {
                                var module = context.moduleGraph().modules().stream().filter(one -> one.path().equals("src/track.js")).findFirst().get();
                                var call = module.syntaxTree().get().descendants().filter(node -> node.isCall()).findFirst().get();
                                context.report(ReportData.of("Mode " + context.configs().get().get("mode") + ", line " + call.range().start().line()).at(module, call));
                            });
                        }""");
        Run run = build(
                app,
                bundler,
                "{ html: true, save: 'data.json', linter: { extends: ['Probe.java'], rules: { 'loader-performance-optimization': ['on', { threshold: 1000 }] } } }",
                "{ output: { publicPath: '/' + process.env.API_TOKEN }, plugins: [new (lib.rspack ?? lib).DefinePlugin({ KEY: '\"d3fined\"' })], module: { rules: [{ test: /js$/, loader: process.cwd() + '/slow.cjs' }] } }");
        assertThat(run.expect(0).out())
                .containsPattern("slow.cjs spent \\d\\.?\\d* s on 10 files in node_modules.* slowest are in zip-tables")
                .contains(
                        "src/track.js:3:21",
                        "[probe] Mode production, line 2",
                        "src/track.js puts ?. (ES2020)",
                        "the target is ES2019");
        assertThat(App.read(app.folder().resolve("data.json")))
                .contains("DefinePlugin")
                .doesNotContain(SECRET, "d3fined");
        assertThat(app.folder().resolve("doctor-report.html")).exists();
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack"})
    void aFindingTakesThePlaceOfTheBundlersWarning(String bundler) throws IOException {
        assertThat(build(clinic(), bundler, "{}", "{}").expect(0).out())
                .contains("[default-import-check]")
                .doesNotContain("was not found");
    }

    @Test
    void aFailedAnalysisFailsTheBuildButWatchModeIsLeftAlone() throws IOException {
        App app = clinic();
        assertThat(build(app, "webpack", "{ linter: { rules: { 'no-such': 'on' } } }", "{}")
                        .expect(1)
                        .out())
                .contains("The analysis failed", "no rule \"no-such\"");
        assertThat(node(app.folder(), "build.mjs", "watch").expect(0).out()).doesNotContain("bundle-doctor");
        assertThat(build(app, "rspack", "{ maxWarnings: 0 }", "{}").expect(1).out())
                .contains("more than maxWarnings");
        assertThat(build(app, "rspack", "{ lintr: {} }", "{}").expect(1).out()).contains("no option \"lintr\"");
    }

    @Test
    void aFindingOfSeveralCompilersIsPrintedOnceAlsoFromAPersistentCache() throws IOException {
        App app = clinic();
        String config =
                "['a', 'b'].map((name) => ({ name, cache: { type: 'filesystem' }, output: { path: process.cwd() + '/dist/' + name } }))";
        for (int round = 0; round < 2; round++) {
            assertThat(build(app, "webpack", "{ html: true }", config)
                            .expect(0)
                            .out()
                            .split("\\[duplicate-package]", -1))
                    .hasSize(2);
        }
        assertThat(App.files(app.folder(), ".html"))
                .extracting(file -> file.getFileName().toString())
                .containsExactly("doctor-report.b.html", "doctor-report.html");
        assertThat(app.folder().resolve("node_modules/.cache")).isNotEmptyDirectory();
    }

    @Test
    void plainRollupIsGatedToo() throws IOException {
        App app = clinic().file("src/main.js", "import { order } from './order.js';\nwindow.a = order;\n");
        assertThat(build(app, "rollup", "{ linter: { rules: { 'circular-dependency': 'error' } } }", "{}")
                        .expect(1)
                        .out())
                .contains("src/customer.js:1:1: [circular-dependency]");
    }

    @Test
    void theCommandPassesInputExitCodesAndSignalsThrough() throws Exception {
        Path doctor = INSTALLED.resolve("node_modules/.bin/doctor");
        Run piped = Run.process(
                INSTALLED,
                environment,
                "/bin/sh",
                "-c",
                "\"$0\" check - --rule duplicate-package=error < \"$1\"",
                doctor,
                App.sample("rspack"));
        assertThat(piped.expect(1).out()).contains("tiny-date");
        ProcessBuilder waiting = new ProcessBuilder(doctor.toString(), "check", "-");
        waiting.environment().putAll(environment);
        Process node = waiting.start();
        while (node.isAlive() && node.children().findAny().isEmpty()) {
            Thread.sleep(50);
        }
        ProcessHandle java = node.children().findAny().orElseThrow();
        Thread.sleep(200);
        node.toHandle().destroy();
        assertThat(node.waitFor()).isEqualTo(128 + 15);
        assertThat(java.isAlive()).isFalse();
    }

    @Test
    void withNoRuntimeItUsesJavaHomeOrSaysWhatToInstall(@TempDir Path folder) {
        App.copy(INSTALLED.resolve("node_modules/bundle-doctor"), folder);
        node(folder, "bin/doctor.cjs", "--version").refuses("no Java found", "JAVA_HOME");
        Run.process(
                        folder,
                        Map.of("PATH", "", "JAVA_HOME", System.getProperty("java.home")),
                        INSTALLED.resolve("bin/node"),
                        "bin/doctor.cjs",
                        "--version")
                .expect(0);
    }

    @Test
    void theTypeDeclarationsAcceptRightOptionsAndRefuseWrongOnes() {
        new App(INSTALLED).file("typed.mts", """
                import { DoctorPlugin } from 'bundle-doctor';
                import doctor from 'bundle-doctor/vite';
                import forEsbuild from 'bundle-doctor/esbuild';
                forEsbuild({ target: 'server' }).setup({});
                new DoctorPlugin({ linter: { level: 'Error', rules: { 'entry-size-limit': ['Error', { maxInitialSize: '1 kB' }] } } });
                doctor({ html: true });
                // @ts-expect-error
                doctor({ hmtl: true });
                """);
        node(
                        INSTALLED,
                        App.TOOLS.resolve("node_modules/typescript/bin/tsc"),
                        "--noEmit",
                        "--strict",
                        "--module",
                        "nodenext",
                        "typed.mts")
                .expect(0);
    }

    @Test
    void theArchiveRunsFromAReadOnlyFolderWithASpace(@TempDir Path folder) {
        Run.process(
                        folder,
                        Map.of(),
                        "sh",
                        "-c",
                        "mkdir 'my tools' && tar -xzf \"$0\" -C 'my tools' --strip-components 1 && chmod -R a-w 'my tools'",
                        App.files(Distribution.FOLDER, ".tar.gz").get(0))
                .expect(0);
        Path home = folder.resolve("my tools");
        List<Path> before = App.files(home, "");
        Run.process(
                        folder,
                        Map.of("HOME", "/dev/null/none"),
                        home.resolve("bin/doctor"),
                        "analyze",
                        App.sample("esbuild"),
                        "--brotli",
                        "--rule",
                        "ecma-version-check=[\"error\",{\"ecmaVersion\":2019}]")
                .expect(1);
        assertThat(folder.resolve("doctor-report.html")).exists();
        assertThat(App.files(home, "")).isEqualTo(before).contains(home.resolve("bin/doctor.cmd"));
        assertThat(App.read(home.resolve("completion/doctor.bash"))).contains("--update-baseline");
        List<String> named = Pattern.compile("`([\\w-]+)`")
                .matcher(App.read(home.resolve("NOTICES.md")))
                .results()
                .map(name -> name.group(1))
                .toList();
        assertThat(App.files(home, ".jar"))
                .extracting(jar -> jar.getFileName().toString())
                .allMatch(
                        jar -> jar.startsWith("doctor") || named.stream().anyMatch(name -> jar.startsWith(name + "-")));
        assertThat(App.files(Distribution.FOLDER, ".jar")).hasSize(3);
        Run.process(folder, Map.of(), "chmod", "-R", "u+w", home);
    }
}
