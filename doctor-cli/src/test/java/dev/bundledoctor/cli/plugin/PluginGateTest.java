package dev.bundledoctor.cli.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A real build goes through its plugin and Java to a verdict. The plugins run from their sources, so nothing is packed. */
class PluginGateTest {
    private static final Map<String, String> BUILDS = Map.of(
            "webpack", """
            const { DoctorPlugin } = require('./doctor/lib/webpack.cjs');
            require('webpack')({ mode: 'production', entry: './src/main.js', plugins: [new DoctorPlugin()] }, (error, stats) => {
              console.log(error ?? stats.toString('errors-only'));
              process.exitCode = error || stats.hasErrors() ? 1 : 0;
            });""",
            "vite", """
            const plugins = [require('./doctor/lib/vite.cjs')()];
            require('vite').build({ configFile: false, plugins, build: { rolldownOptions: { input: 'src/main.js' } } });""",
            "esbuild", """
            const plugins = [require('./doctor/lib/esbuild.cjs')()];
            require('esbuild').build({ entryPoints: ['src/main.js'], bundle: true, outdir: 'dist', plugins });""");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "vite", "esbuild"})
    void aRestrictedPackageFailsTheBuildAtItsImport(String bundler) {
        // The launcher builds the jars if they are stale.
        Cli.launcher(folder, "--version").expect(0);
        App.copy(Run.PROJECT.resolve("doctor-cli/npm"), folder.resolve("doctor"));
        App.copy(Run.PROJECT.resolve(".launcher/current/lib"), folder.resolve("doctor/jars"));
        App.small(folder)
                .file(
                        "doctor.config.json",
                        "{ linter: { rules: { 'restricted-packages': ['error', { packages: ['dep'] }] } } }")
                .file("build.cjs", BUILDS.get(bundler));

        Run build = Run.process(
                folder, Map.of("NODE_PATH", App.TOOLS.resolve("node_modules").toString()), "node", "build.cjs");

        assertThat(build.expect(1).out() + build.err()).contains("dep@1.2.3 is restricted", "src/main.js:1");

        Run underProof = Run.process(
                folder,
                Map.of("NODE_PATH", App.TOOLS.resolve("node_modules").toString(), "DOCTOR_PROVING", "1"),
                "node",
                "build.cjs");
        assertThat(underProof.expect(0).out() + underProof.err()).doesNotContain("is restricted");
    }
}
