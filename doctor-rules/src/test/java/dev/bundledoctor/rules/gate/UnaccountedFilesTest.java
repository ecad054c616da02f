package dev.bundledoctor.rules.gate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every script and style sheet has an account, and a budget does not pass on one that has none. */
class UnaccountedFilesTest {
    private static final String HEAVY = "window.text = " + App.text("heavy", 60_000) + ";";

    @TempDir
    Path folder;

    private App withPage(String script) {
        return App.in(folder)
                .file("dist/index.html", "<script type=module src=main.js></script>")
                .file("dist/main.js", script)
                .file("dist/about.html", "<p>About");
    }

    private Run gate(String severity, String moreOptions) {
        return Check.in(folder)
                .rule("page-size-limit=[\"" + severity + "\",{\"maxInitialSize\":\"20 kB\"" + moreOptions + "}]")
                .format("json")
                .run();
    }

    private List<String> unaccountedOn(String route) {
        return BuildJson.texts(Check.in(folder).format("json").run().build().page(route), "unaccounted");
    }

    @Test
    void aFolderWhoseOnlyPageLoadsNothingHasNoVerdict() {
        App.in(folder).file("dist/licenses.html", "<p>MIT").file("dist/app.js", HEAVY);

        Run run = gate("error", "").expect(2);

        assertThat(run.out()).contains("app.js (60.0 kB)", "/licenses.html over the limit", "notAtStart");
        assertThat(BuildJson.texts(run.build().page("/licenses.html"), "caveats"))
                .containsExactly(
                        "Nothing shows when 60.0 kB of the build is loaded, and it may be at the start: app.js.");
        assertThat(gate("warn", "").expect(0).skipped()).doesNotContain("page-size-limit");
    }

    @Test
    void aFileThatCannotBreakTheBudgetIsOnlyACaveat() {
        withPage("window.a = 1;").file("dist/spare.js", "window.b = 1;");

        assertThat(BuildJson.texts(gate("error", "").expect(0).build().page("/"), "unaccounted"))
                .containsExactly("spare.js");
    }

    @Test
    void onlyThePageThatNamesAFileMightLoadItWithAllThatItNamesInTurn() {
        withPage("load('/vendor/editor.js');")
                .file("dist/vendor/editor.js", "load(base + 'skin.css');")
                .file("dist/vendor/skin.css", "a{}")
                .file("dist/chat.html", "<script>load('/chat.js?v=2')</script>")
                .file("dist/chat.js", "");

        assertThat(unaccountedOn("/")).containsExactly("vendor/editor.js", "vendor/skin.css");
        assertThat(unaccountedOn("/chat.html")).containsExactly("chat.js");
        assertThat(unaccountedOn("/about.html")).isEmpty();
    }

    @Test
    void whatWaitsOrIsApartForAKnownReasonHasItsAccount() {
        withPage("button.onclick = () => import('./dialog.js');")
                .file("dist/dialog.js", "load('picker.js');")
                .file("dist/picker.js", HEAVY)
                .file("dist/about.html", "<link rel=prefetch href=next.js><script nomodule data-src=old.js></script>")
                .file("dist/next.js", HEAVY)
                .file("dist/old.js", HEAVY)
                .file("dist/sw.js", "importScripts('cache.js');")
                .file("dist/cache.js", HEAVY)
                .file("public/sample.js", HEAVY)
                .file("dist/sample.js", HEAVY);

        assertThat(gate("error", "").expect(0).build().page("/").get("caveats")).isEmpty();
    }

    @Test
    void eachCureThatIsNamedGivesAVerdict() {
        App app = withPage("load('/vendor/editor.js');").file("dist/vendor/editor.js", HEAVY);
        gate("error", "").expect(2);

        gate("error", ",\"notAtStart\":[\"vendor/**\"]").expect(0);

        app.file("doctor.config.json", "{ pages: { '/': ['vendor/editor.js'] } }");
        assertThat(gate("error", "").expect(1).build().page("/").get("caveats")).isEmpty();
    }

    @Test
    void growthInAnUnaccountedFileHasNoVerdictButItsMereSizeDoesNotMatter() {
        App app = withPage("load('editor.js');").file("dist/editor.js", HEAVY);
        Path base = folder.resolve("base.snapshot");
        Jobs.snapshot(folder, folder, base);
        Supplier<Run> growth = () -> Check.in(folder)
                .base(base)
                .rule("page-growth-limit=[\"error\",{\"maxInitialGrowth\":\"5 kB\"}]")
                .run();
        growth.get().expect(0);
        assertThat(BuildJson.texts(Jobs.check(base).build().page("/"), "unaccounted"))
                .containsExactly("editor.js");

        app.file("dist/editor.js", HEAVY + HEAVY);
        assertThat(growth.get().expect(2).out()).contains("editor.js");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void whatAnEarlierBuildLeftIsListedAndNotCounted(boolean hasStats) {
        String config = "{ output: { filename: '[name].[contenthash:8].js', clean: false },"
                + " plugins: [new (require('html-webpack-plugin'))()] }";
        App app = App.small(folder);
        Path output = app.build("webpack", config).getParent();
        Path kept = folder.resolve("kept");
        App.copy(output, kept);
        app.file("src/main.js", "window.a = 1;").build("webpack", config);
        List<Path> earlier = App.files(kept, ".js");
        App.delete(kept, ".html");
        App.delete(kept, "stats.json");
        App.copy(kept, output);
        if (!hasStats) {
            App.delete(output, "stats.json");
        }

        Run run = Check.in(folder, output)
                .rule("restricted-packages=[\"error\",{\"packages\":[\"dep\"]}]")
                .format("json")
                .run()
                .expect(0);

        assertThat(run.json().at("/builds/0/leftOver").findValuesAsText("name"))
                .containsExactlyElementsOf(earlier.stream()
                        .map(file -> file.getFileName().toString())
                        .toList());
        assertThat(run.err()).contains("An earlier build left");
        assertThat(run.build().page("/").get("caveats")).isEmpty();
    }

    @Test
    void aFileThatThePageHoldsInlineHasItsAccount() {
        App.in(folder)
                .file("dist/index.html", "<script>(function(){import('./app.js')})()</script>")
                .file("dist/start.js", "(() => { import('./app.js'); })();")
                .file("dist/app.js", "");

        assertThat(unaccountedOn("/")).isEmpty();
    }
}
