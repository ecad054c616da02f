package dev.bundledoctor.cli.visit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Unused bytes, from a visit and from a coverage file. */
@Tag("slow")
class UnusedCodeTest {
    @TempDir
    Path folder;

    private static final String IDLE = "function idle() { return '" + "ż😀".repeat(500) + "'; }";
    private static final String SCRIPT =
            "window.title = '" + "ó😀".repeat(300) + "'; window.later = " + IDLE + "; window.done = 1;";
    private static final int IDLE_BYTES = IDLE.getBytes(UTF_8).length;

    @Test
    void offsetsInUtf16BecomeBytesAndABudgetHoldsThem() {
        VisitedSite site = VisitedSite.running(folder, "\ufeff" + SCRIPT)
                .with("site.css", "body{--a:'é'}.absent{--b:'ü'}")
                .with("spare.js", "window.spare = 1;")
                .with(
                        "index.html",
                        "<link rel=stylesheet href=site.css><link rel=preload as=script href=spare.js><script src=main.js></script><body>");
        int unused = IDLE_BYTES + ".absent{--b:'ü'}".getBytes(UTF_8).length + "window.spare = 1;".length();
        IntFunction<String> budget = bytes -> "page-unused-limit=['error',{'maxUnusedSize':" + bytes + "}]";
        assertThat(site.doctor("check", "--rule", budget.apply(unused))
                        .expect(2)
                        .out())
                .contains("Nothing tells which code ran on /");

        site.doctor("check", "--visit", "--rule", budget.apply(unused)).expect(0);

        site.doctor("check", "--rule", budget.apply(unused - 1)).expect(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "esbuild", "vite"})
    void eachPackageHasItsOwn(String bundler) {
        App app = App.in(folder)
                .file(
                        "src/main.js",
                        "import { busy } from 'busy';\nimport { idle } from 'idle';\nwindow.all = [busy, idle];\nwindow.all[0]();\n");
        Stream.of("busy", "idle")
                .forEach(name -> app.install(
                        name,
                        "1.0.0",
                        "export function " + name + "() { window." + name + " = " + App.text(name, 9000) + "; }"));
        Path output = app.build(bundler).getParent();
        app.file(
                "dist/" + bundler + "/index.html",
                App.files(output, ".js").stream()
                        .map(file -> "<script type=module src=" + output.relativize(file) + "></script>")
                        .collect(joining()));
        VisitedSite site = new VisitedSite(folder);

        assertThat(site.doctor("visit").expect(0).out()).containsPattern("idle@1.0.0 on / +9.0 kB \\((99|100)%\\)");

        assertThat(BuildJson.texts(site.page("/"), "unusedPackages", "name"))
                .contains("idle")
                .doesNotContain("busy");
        assertThat(site.doctor("why", "idle").out()).containsPattern("not run on +unused\n/ +9.0 kB");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[{\"url\":\"URL\",\"text\":TEXT,\"ranges\":[{\"start\":0,\"end\":FROM},{\"start\":UPTO,\"end\":LENGTH}]}]",
                "[{\"url\":\"URL\",\"source\":TEXT,\"functions\":[{\"ranges\":[{\"startOffset\":0,\"endOffset\":LENGTH,\"count\":1}]},{\"ranges\":[{\"startOffset\":FROM,\"endOffset\":UPTO,\"count\":0}]}]}]",
                "\ufeff{\"js\":[{\"url\":\"URL\",\"ranges\":[{\"start\":0,\"end\":FROM}]},{\"url\":\"URL\",\"ranges\":[{\"start\":UPTO,\"end\":LENGTH}]}],\"css\":[]}"
            })
    void aCoverageFileTakesTheVisitsPlace(String shape) {
        VisitedSite site = VisitedSite.running(folder, SCRIPT);
        int from = SCRIPT.indexOf(IDLE);
        new App(folder)
                .file(
                        "coverage.json",
                        shape.replace("URL", "http://localhost:4173/shop/main.js?v=1")
                                .replace("FROM", "" + from)
                                .replace("UPTO", "" + (from + IDLE.length()))
                                .replace("LENGTH", "" + SCRIPT.length())
                                .replace("TEXT", "\"" + SCRIPT + "\""));

        JsonNode page = site.doctor("check", "--coverage", "coverage.json", "--format", "json")
                .build()
                .page("/");

        assertThat(page.at("/unused/parsed").asInt()).isEqualTo(IDLE_BYTES);
        assertThat(page.get("visited").asBoolean()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[{\"url\":\"http://localhost/main.js\",\"text\":\"older()\",\"ranges\":[]}] | of another build",
                "[{\"url\":\"http://localhost/other.js\",\"ranges\":[]}] | names none of this build's files",
                "{\"src/a.js\":{\"statementMap\":{}}} | is no coverage file",
                "[{\"url\" | is not valid JSON"
            })
    void aCoverageFileThatDoesNotFitIsRefused(String text, String reason) {
        new App(folder).file("coverage.json", text);

        VisitedSite.running(folder, SCRIPT)
                .doctor("check", "--coverage", "coverage.json")
                .refuses("coverage.json", reason);
    }
}
