package dev.bundledoctor.cli.workspace;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A workspace of small apps that esbuild builds, each with one page. */
record Monorepo(App files) {
    static Monorepo in(Path folder) {
        return new Monorepo(new App(folder)
                .file("package.json", "{\"name\":\"all\",\"workspaces\":[\"apps/*\",\"libs/*\"]}")
                .install("dates", "1.0.0", App.code("dates", 9000)));
    }

    Monorepo with(String path, String text) {
        files.file(path, text);
        return this;
    }

    /** Builds an app of about this many bytes. */
    Monorepo app(String name, int bytes) {
        return app(name, "window.a = " + App.text(name, bytes) + ";\n");
    }

    Monorepo app(String name, String code) {
        return with("apps/" + name + "/package.json", "{\"name\":\"@acme/" + name + "\"}")
                .build("apps/" + name, code, "dist");
    }

    Monorepo build(String folder, String code, String output) {
        with(folder + "/src/" + Path.of(folder).getFileName() + ".js", code)
                .with(folder + "/" + output + "/index.html", "<script src=main.js></script>");
        Run.process(
                        files.folder().resolve(folder),
                        Map.of(),
                        App.TOOLS.resolve("node_modules/.bin/esbuild"),
                        "src/" + Path.of(folder).getFileName() + ".js",
                        "--bundle",
                        "--minify",
                        "--outfile=" + output + "/main.js",
                        "--metafile=" + output + "/stats.json")
                .expect(0);
        return this;
    }

    Run doctor(Object... words) {
        return Cli.doctor(files.folder(), words);
    }

    /** Returns the apps that a check has findings of a rule for. */
    List<String> blamedBy(String rule, Object... more) {
        return doctor(Stream.concat(Stream.of("check", "--format", "json"), Stream.of(more))
                        .toArray())
                .findings(rule)
                .stream()
                .map(finding -> finding.get("app").asText())
                .toList();
    }
}
