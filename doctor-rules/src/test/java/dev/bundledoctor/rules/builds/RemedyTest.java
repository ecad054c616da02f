package dev.bundledoctor.rules.builds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Shipped;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Takes the setting out of a finding's advice, builds with it, and sees the finding go. */
class RemedyTest {
    private static final Pattern SETTING = Pattern.compile("`([\\w.]+): ([^`]*)`|`(new IgnorePlugin[^`]*)`");
    private static final String WITH_SETTING = """
            ((options, path, value) => {
              const keys = path.split('.');
              keys.slice(0, -1).reduce((at, key) => (at[key] ??= {}), options)[keys.at(-1)] = value;
              return options;
            })(%s, '%s', %s)""";

    @TempDir
    Path folder;

    private App app(String tool) {
        return App.in(folder)
                .withTools("moment", "core-js")
                .file("package.json", tool.equals("rsbuild") ? "{\"devDependencies\":{\"@rsbuild/core\":\"2\"}}" : "{}")
                .install("one", "1.0.0", App.code("one", 9000))
                .install("two", "1.0.0", App.code("two", 9000))
                .file("src/a.js", "import { one } from 'one';\nexport default [one, 'a'];\n")
                .file("src/b.js", "import { one } from 'one';\nexport default [one, 'b'];\n")
                .file("src/main.js", "window.a = [() => import('./a.js'), () => import('./b.js')];\n");
    }

    /** Returns the bytes that the advice wins, and those that it promised. */
    private static List<Long> follow(App app, String tool, String options, String rule, String setting) {
        Path stats = app.build(tool, options);
        String on = rule + "=" + setting;
        JsonNode finding = Jobs.check(stats, on).findings(rule).get(0);
        long before = Shipped.of(stats).parsed();
        Matcher advice =
                SETTING.matcher(finding.at("/suggestions/0/description").asText());
        assertThat(advice.find()).as(finding.toString()).isTrue();
        app.build(
                tool,
                advice.group(3) == null
                        ? WITH_SETTING.formatted(options, advice.group(1), advice.group(2))
                        : WITH_SETTING.formatted(
                                options, "plugins", "[" + advice.group(3).replace("new ", "new lib.") + "]"));
        assertThat(Jobs.check(stats, on).findings(rule)).isEmpty();
        return List.of(
                before - Shipped.of(stats).parsed(),
                finding.at("/savings/parsed").asLong());
    }

    private static void assertWins(List<Long> wonAndSaid) {
        assertThat(wonAndSaid.get(0)).isPositive().isCloseTo(wonAndSaid.get(1), withinPercentage(10));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "rsbuild"})
    void chunksShareOneCopy(String tool) {
        assertWins(follow(app(tool), tool, "{}", "cross-chunks-package", "warn"));
    }

    @Test
    void esbuildsEntriesShareOneCopy() {
        assertWins(follow(
                app("esbuild"),
                "esbuild",
                "{ entryPoints: ['src/a.js', 'src/b.js'], splitting: false }",
                "cross-chunks-package",
                "warn"));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack"})
    void momentsLocalesGo(String tool) {
        assertWins(follow(
                app(tool).file("src/main.js", "window.moment = require('moment');\n"),
                tool,
                "{}",
                "heavy-import",
                "warn"));
    }

    @Tag("slow")
    @Test
    void injectedPolyfillsGo() {
        assertWins(follow(app("rsbuild"), "rsbuild", "{ output: { polyfill: 'entry' } }", "needless-polyfill", "warn"));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"rspack | {}", "rsbuild | { output: { filenameHash: false } }"})
    void lazyFilesGetAHash(String tool, String options) {
        follow(
                app(tool).file("src/main.js", "window.a = () => import('./a.js');\n"),
                tool,
                options,
                "unhashed-asset",
                "warn");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rspack | {} | { maxVendorSize: 20000 }",
                "rsbuild | { splitChunks: false } | { maxVendorSize: 20000 }",
                "rspack | {} | { maxChunkSize: 40000 }",
                "rspack | { optimization: { splitChunks: { chunks: 'all', minSize: 0, maxSize: 1 } } } | { tinyChunkSize: 30000, maxTinyChunks: 2 }"
            })
    void chunksAreCutAnew(String tool, String options, String limits) {
        App app = app(tool)
                .install("one", "1.0.0", App.code("one", 25_000))
                .install("two", "1.0.0", App.code("two", 25_000))
                .file(
                        "src/main.js",
                        "import { one } from 'one';\nimport { two } from 'two';\nwindow.a = [one, two, one, two];\n");
        follow(app, tool, options, "chunk-splitting", limits);
    }
}
