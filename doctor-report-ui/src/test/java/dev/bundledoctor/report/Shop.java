package dev.bundledoctor.report;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A site of three pages that esbuild builds. Its library kit keeps only the parts that are imported. */
record Shop(App app) {
    static final Map<String, String> USES = Map.of(
            "bars", "import { bars } from './kit/bars.js';\nwindow.bars = bars;\n",
            "pies", "import { pies } from './kit/pies.js';\nwindow.pies = pies;\n",
            "sheet", "import { sheet } from 'sheet';\nwindow.sheet = sheet;\n");

    static Shop in(Path folder) {
        App app = App.in(folder)
                .installAt(
                        "node_modules/kit",
                        "kit",
                        "1.0.0",
                        "\"sideEffects\":false,",
                        App.code("core", 4000) + App.code("bars", 30_000) + App.code("pies", 9000))
                .install("sheet", "1.0.0", App.code("sheet", 20_000))
                .install("frame", "1.0.0", App.code("frame", 50_000))
                .file("src/kit/bars.js", "export { bars } from 'kit';")
                .file("src/kit/pies.js", "export { pies } from 'kit';")
                .file("src/about.js", "import { frame } from 'frame';\nwindow.about = frame;\n");
        return new Shop(app).using(USES.keySet());
    }

    Shop using(Collection<String> parts) {
        app.file(
                "src/home.js",
                "import { frame } from 'frame';\nimport { core } from 'kit';\nwindow.home = [frame, core];\n"
                        + parts.stream().sorted().map(USES::get).collect(Collectors.joining()));
        return this;
    }

    /** Builds a page for each of these files in src, and returns the stats. */
    Path build(String... pages) {
        app.file("dist/stats.json", "");
        App.delete(app.folder().resolve("dist"), "");
        Stream.of(pages)
                .forEach(page -> app.file(
                        "dist/" + (page.equals("home") ? "index" : page) + ".html",
                        "<script type=module src=/" + page + ".js></script>"));
        Stream<Object> flags = Stream.of(
                "--bundle",
                "--minify",
                "--sourcemap",
                "--splitting",
                "--format=esm",
                "--loader:.js=jsx",
                "--outdir=dist",
                "--metafile=dist/stats.json");
        Run.process(
                        app.folder(),
                        Map.of(),
                        Stream.of(
                                        Stream.<Object>of(App.TOOLS.resolve("node_modules/.bin/esbuild")),
                                        Stream.<Object>of((Object[]) pages).map(page -> "src/" + page + ".js"),
                                        flags)
                                .flatMap(words -> words)
                                .toArray())
                .expect(0);
        return app.folder().resolve("dist/stats.json");
    }

    long homeBytes() {
        return Jobs.check(build("home", "about"))
                .build()
                .page("/")
                .at("/initial/parsed")
                .asLong();
    }

    Path report(Check check) {
        check.withSummary().runWith(ReportPage.PLAIN.withCode().at("report.html"));
        return app.folder().resolve("report.html");
    }

    Path report() {
        return report(Check.in(app.folder(), build("home", "about")));
    }
}
