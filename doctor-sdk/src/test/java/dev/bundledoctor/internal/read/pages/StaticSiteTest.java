package dev.bundledoctor.internal.read.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Folders of plain files, with no bundler's word on them. */
class StaticSiteTest {
    @TempDir
    Path folder;

    private List<String> filesOf(String route) {
        return BuildJson.texts(Check.in(folder).format("json").run().build().page(route), "assets");
    }

    @Test
    void aPageHasWhatItsTagsAndThoseFilesAskFor() {
        App.in(folder)
                .file("dist/docs/index.html", """
                        <base href="/shop/"><link rel=stylesheet href=a.css><link rel=prefetch href=later.js>
                        <script type=importmap>{"imports":{"lib":"/shop/lib.js"}}</script>
                        <script nomodule src=old.js></script><script src="https://elsewhere.example/later.js"></script>
                        <noscript><link rel=stylesheet href=plain.css></noscript><script type=module>import "./js/a%20b.js"</script>""")
                .file("dist/a.css", "@import url(\"b.css\");a{}")
                .file("dist/js/a b.js", "import 'lib'; onclick = () => import('../later.js');")
                .file("dist/b.css", "")
                .file("dist/plain.css", "")
                .file("dist/lib.js", "")
                .file("dist/old.js", "")
                .file("dist/later.js", "");
        assertThat(filesOf("/docs")).containsExactly("a.css", "b.css", "js/a b.js", "lib.js");
    }

    @Test
    void aBundleInsideThePageIsNoSilentZero() {
        App.in(folder).file("dist/index.html", "<script type=module>" + App.code("all", 30_000) + "</script>");
        assertThat(Check.in(folder).withSummary().run().out()).contains("* /: Its HTML holds a script of 30.0 kB");
    }

    @Test
    void manyPagesAreSummarised() {
        App app = App.in(folder).file("dist/a.js", "a".repeat(1000)).file("dist/b.js", "b".repeat(500));
        IntStream.range(0, 200)
                .forEach(post -> app.file("dist/posts/" + post + "/index.html", "<script src=../../a.js></script>"));
        app.file("dist/index.html", "<script src=a.js></script><script src=b.js></script>");
        assertThat(Check.in(folder).withSummary().run().out())
                .contains("201 pages")
                .containsPattern(
                        "(?s)\n/ +1.5 kB +\\d+ B +500 B.*\n/posts/0 and 199 more with the same files +1.0 kB.*\nShared by all +1.0 kB");
    }

    @Test
    void theOneBuildOfAWorkspaceIsTakenAndSeveralAreListed() {
        App app = App.in(folder).file("apps/shop/package.json", "{}").file("apps/blog/package.json", "{}");
        Check.in(folder).run().refuses("This folder has no production build");
        app.file("apps/shop/dist/index.html", "").file("apps/shop/build/config.js", "");
        assertThat(Check.in(folder).run().expect(0).err())
                .contains("Reading the build in apps/shop/dist, from its files alone.");
        app.file("apps/blog/build/index.html", "");
        Check.in(folder).run().refuses("2 builds: apps/blog/build, apps/shop/dist");
        Check.in(App.CLINIC).run().refuses("3 builds: dist/esbuild, dist/rspack, dist/webpack");
    }

    @Test
    void aManifestOfAnUnknownShapeIsNamedWithTheKnownVersions() {
        App.in(folder).file(".next/BUILD_ID", "1").file(".next/build-manifest.json", "{\"pages\":[]}");
        Check.in(folder).run().refuses("build-manifest.json is not of a known shape", "Next.js 14 to 16");
    }

    @Test
    void astrosIslandsCountWhereverItsAssetsAre() {
        App.in(folder)
                .file("astro.config.mjs", "")
                .file(
                        "dist/index.html",
                        "<astro-island client=load component-url=/js/a.js renderer-url=/js/r.js></astro-island>")
                .file("dist/js/a.js", "")
                .file("dist/js/r.js", "");
        assertThat(filesOf("/")).containsExactly("js/a.js", "js/r.js");
    }

    @Test
    void aLongChainOfStyleImportsIsFollowedToItsEnd() {
        App app = App.in(folder)
                .file("dist/index.html", "<link rel=stylesheet href=0.css>")
                .file("dist/5000.css", "");
        IntStream.range(0, 5000)
                .forEach(sheet -> app.file("dist/" + sheet + ".css", "@import '" + (sheet + 1) + ".css';"));

        assertThat(filesOf("/")).hasSize(5001);
    }

    @Test
    void theBuildsOwnFileOnACdnCountsButANamesakeOnAnotherHostDoesNot() {
        App.in(folder)
                .file(
                        "dist/index.html",
                        "<script src=https://cdn.example/app/main.js></script><script src=//stats.example/script.js></script>")
                .file("dist/OLD.HTML", "<script src=script.js></script>")
                .file("dist/main.js", "")
                .file("dist/script.js", "");

        assertThat(filesOf("/")).containsExactly("main.js");
        assertThat(filesOf("/OLD.HTML")).containsExactly("script.js");
    }

    @Test
    void aPageWithOnlyNomoduleScriptsSaysSo() {
        App.in(folder)
                .file("dist/index.html", "<script nomodule src=old.js></script>")
                .file("dist/old.js", "");

        assertThat(Check.in(folder).withSummary().run().out()).contains("All its scripts are nomodule", "old.js");
    }

    @Test
    void ofTwoRoutesWithOnePathTheHeavierStandsAndACatchAllIsNotMistakenForACaveat() {
        App.in(folder)
                .file("dist/index.html", "<script type=module src=main.js></script>")
                .file(
                        "dist/main.js",
                        "r=[{path:'*',loadComponent:()=>import('./a.js')},{path:'*',loadComponent:()=>import('./b.js')}]")
                .file("dist/a.js", "a")
                .file("dist/b.js", "b".repeat(100));

        assertThat(filesOf("/*")).containsExactly("b.js", "main.js");
        assertThat(Check.in(folder).withSummary().run().out())
                .contains("/* (any path) *", "Several routes have this path");
    }

    @Test
    void aMajorVersionThatWasNeverTestedIsACaveat() {
        App app = App.in(folder)
                .file("dist/index.html", "")
                .file("dist/_astro/site.css", "")
                .file("package.json", "{\"dependencies\":{\"astro\":\"^99.1.0\"}}");
        assertThat(Check.in(folder).withSummary().run().out())
                .contains("tested on Astro 5 to 7, and this is version 99");

        app.install("astro", "6.0.0", "");

        assertThat(Check.in(folder).withSummary().run().out()).doesNotContain("tested on");
    }
}
