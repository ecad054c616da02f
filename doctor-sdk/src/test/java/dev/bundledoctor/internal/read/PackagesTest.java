package dev.bundledoctor.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which package a module belongs to. */
class PackagesTest {
    @TempDir
    Path folder;

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "node_modules/.pnpm/@my-scope+name@1.2.3_peer@4.5.6/node_modules/@my-scope/name, @my-scope/name, 1.2.3",
        ".yarn/cache/name-npm-1.2.3-0123456789-abcdef0123.zip/node_modules/name, name, 1.2.3",
        ".yarn/__virtual__/name-virtual-0123456789/0/cache/name-npm-1.2.3-rc.1-0123456789-abcdef0123.zip/node_modules/name, name, 1.2.3-rc.1",
        "node_modules/.store/@my-scope-name-npm-1.2.3-0123456789/package, @my-scope/name, 1.2.3",
        "node_modules/.bun/@my-scope+name@1.2.3+0123456789abcdef/node_modules/@my-scope/name, @my-scope/name, 1.2.3",
    })
    void storesGiveNameAndVersionFromThePathAlone(String path, String name, String version) {
        // esbuild opens a path with .zip in it as an archive.
        for (String bundler : path.contains(".zip") ? List.of("webpack") : List.of("rspack", "esbuild")) {
            Path stats = App.in(folder.resolve(bundler))
                    .file(path + "/index.js", App.code("dep", 100))
                    .link("node_modules/" + name, path)
                    .file("src/main.js", "import { dep } from '" + name + "';\nwindow.a = dep;\n")
                    .build(bundler);
            BuildJson build = Jobs.check(stats).build();
            assertThat(build.packages()).containsExactly(name + "@" + version);
            assertThat(build.bundlePackage(name).get("path").asText()).isEqualTo(path);
        }
    }

    @Test
    void aManifestInYarnsZipGivesTheLicence() throws IOException {
        String archive = ".yarn/cache/name-npm-1.2.3-0123456789-abcdef0123.zip";
        Path stats = App.in(folder)
                .file("node_modules/name/index.js", App.code("dep", 100))
                .file("src/main.js", "import { dep } from 'name';\nwindow.a = dep;\n")
                .build("esbuild");
        App.write(
                stats,
                App.read(stats)
                        .replace("node_modules/name", archive + "/node_modules/name")
                        .getBytes(UTF_8));
        try (ZipOutputStream zip =
                new ZipOutputStream(Files.newOutputStream(App.write(folder.resolve(archive), new byte[0])))) {
            zip.putNextEntry(new ZipEntry("node_modules/name/package.json"));
            zip.write("{\"name\":\"name\",\"license\":\"ISC\"}".getBytes(UTF_8));
        }
        assertThat(Jobs.check(stats)
                        .build()
                        .bundlePackage("name")
                        .get("license")
                        .asText())
                .isEqualTo("ISC");
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild"})
    void nestedManifestsStayInTheOuterPackage(String bundler) {
        Path stats = App.in(folder)
                .installAt(
                        "node_modules/preact",
                        "preact",
                        "10.0.0",
                        "\"licenses\":[{\"type\":\"MIT\"},{\"type\":\"ISC\"}],",
                        "")
                .installAt("node_modules/preact/hooks", "preact-hooks", "0.1.0", "", App.code("hook", 50))
                .file("node_modules/preact/esm/package.json", "{\"type\":\"module\"}")
                .file("node_modules/preact/esm/core.js", App.code("core", 50))
                .file("src/package.json", "{\"type\":\"module\"}")
                .file(
                        "src/main.js",
                        "import { hook } from 'preact/hooks/index.js';\nimport { core } from 'preact/esm/core.js';\nwindow.a = [hook, core];\n")
                .build(bundler);
        BuildJson build = Jobs.check(stats).build();
        assertThat(build.packages()).containsExactly("preact@10.0.0");
        assertThat(build.bundlePackage("preact").get("license").asText()).isEqualTo("(MIT OR ISC)");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"webpack|{}", "esbuild|{}", "rspack|{ resolve: { symlinks: false } }"})
    void workspacePackagesArePackagesAndOwnCode(String bundler, String options) {
        new App(folder)
                .file("package.json", "{\"name\":\"monorepo\",\"workspaces\":[\"apps/*\",\"packages/*\"]}")
                .installAt(
                        "packages/ui",
                        "@team/ui",
                        "2.0.0",
                        "",
                        "export { dep as button } from 'dep';\nwindow.ui = 1;\n")
                .installAt("packages/util", "util", "0.1.0", "", App.code("util", 50))
                .install("dep", "1.0.0", App.code("dep", 50))
                .link("node_modules/@team/ui", "packages/ui");
        Path stats = App.in(folder.resolve("apps/shop"))
                .file(
                        "src/main.js",
                        "import { button } from '@team/ui';\nimport { util } from '../../../packages/util/index.js';\nwindow.a = [button, util];\n")
                .build(bundler, options);
        BuildJson build = Jobs.check(stats).build();
        assertThat(build.packages()).containsExactly("@team/ui@2.0.0", "dep@1.0.0", "util@0.1.0");
        assertThat(build.rows("packages"))
                .extracting(one -> one.get("workspace").asBoolean())
                .containsExactly(true, false, true);
        assertThat(build.module("../../packages/util/index.js").get("own").asBoolean())
                .isTrue();
        assertThat(build.module("src/main.js").get("package").isNull()).isTrue();
        assertThat(Check.asJson(stats).root(folder).run().build().shipped())
                .contains("apps/shop/src/main.js", "node_modules/dep/index.js", "packages/util/index.js");
    }

    @Test
    void windowsPathsGiveTheSameResult() {
        Path stats = App.clinic(folder).folder().resolve("dist/webpack/stats.json");
        Run expected = Graphs.check(stats);
        String windows = Pattern.compile("\"/project[^\"]*")
                .matcher(App.read(stats))
                .replaceAll(path -> Matcher.quoteReplacement(
                        path.group().replace("/project", "c:/My Work/app").replace("/", "\\\\")));
        assertThat(windows).contains("c:\\\\My Work\\\\app\\\\src\\\\main.js");
        assertThat(Graphs.check(App.write(stats, windows.getBytes(UTF_8)))).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack2"})
    void loadersQueriesAndLayersLeaveOneCleanPath(String bundler) {
        Path stats = App.in(folder)
                .install("pass-loader", "1.0.0", "module.exports = (source) => source;")
                .file("src/x.js", App.code("x", 1000))
                .file("src/main.js", "import { x } from 'pass-loader?a=1!pass-loader!./x.js?size=2';\nwindow.a = x;\n")
                .build(bundler, "{ entry: { main: { import: './src/main.js', layer: 'client' } } }");
        BuildJson build = Jobs.check(stats).build().addsUp();
        assertThat(BuildJson.texts(build.json(), "modules", "path")).containsExactly("src/main.js", "src/x.js");
        assertThat(build.parsed("src/x.js?size=2 (client)")).isBetween(900L, 1100L);
        assertThat(build.packages()).isEmpty();
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "rspack2"})
    void modulesThatAreNoFilesHaveKindsAndNoPackage(String bundler) {
        Path stats = App.in(folder)
                .install("shared", "1.0.0", App.code("shared", 100))
                .file("node_modules/shared/locale/de.js", "exports.de = window.de;")
                .file("src/main.js", """
                        import outside from 'outside';
                        import inline from 'data:text/javascript,export default window["node_modules/ghost/x"]';
                        window.a = [outside, inline, require('shared/locale/' + window.l), import('far/x'), import('shared')];
                        """)
                .build(bundler, """
                        { externals: { outside: 'Outside' },
                          plugins: [new (lib.container.ModuleFederationPluginV1 ?? lib.container.ModuleFederationPlugin)({
                            name: 'host', exposes: { './x': './src/main.js' }, shared: ['shared'],
                            remotes: { far: 'far@/node_modules/phantom/remote.js' } })] }""");
        Run run = Graphs.check(stats);
        BuildJson build = run.build().addsUp();
        assertThat(build.packages()).containsExactly("shared@1.0.0");
        assertThat(build.rows("modules").stream()
                        .filter(module -> module.get("package").isNull())
                        .map(module -> module.get("kind").asText()))
                .containsExactlyInAnyOrder(
                        "file",
                        "external",
                        "external",
                        "data",
                        "context",
                        "federation",
                        "federation",
                        "federation",
                        "federation");
        assertThat(run.out()).doesNotContain(folder.toString());
    }

    @Test
    void esbuildsOwnKindsAreNoPackages() {
        Path stats = App.in(folder)
                .file("src/locale/de.js", App.code("de", 400))
                .file(
                        "src/main.js",
                        "import a from 'outside';\nimport b from 'data:text/javascript,export default window.b';\nwindow.a = [a, b, require('./locale/' + window.l)];\n")
                .build("esbuild", "{ external: ['outside'] }");
        BuildJson build = Jobs.check(stats).build();
        assertThat(BuildJson.texts(build.json(), "modules", "kind"))
                .containsExactlyInAnyOrder("file", "file", "external", "data", "context");
        assertThat(build.module("src/main.js").at("/retained/parsed").asLong()).isGreaterThan(400);
    }
}
