package dev.bundledoctor.internal.check.rules;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Fix;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.RuleSource;
import dev.bundledoctor.internal.fixtures.Run;
import dev.bundledoctor.internal.fixtures.Server;
import dev.bundledoctor.rule.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Loading other people's rules, and surviving them. */
class CustomRulesTest {
    private static final Path STATS = App.sample("webpack");

    @TempDir
    Path folder;

    private Check check(Object stats) {
        return Check.in(folder, stats).cacheIn(folder.resolve(".cache"));
    }

    private Check with(String rules) {
        return check(STATS).format("json").rulesFrom(rules);
    }

    private Check probing(String body) {
        new App(folder).file("Probe.java", RuleSource.checking("Probe", "probe", body));
        return with("Probe.java");
    }

    /** Compiles sources into a jar; {@code change} may edit each class file. */
    private String jar(String name, Map<String, String> sources, UnaryOperator<byte[]> change, String... resources)
            throws IOException {
        App work = new App(Files.createTempDirectory(folder, ".work"));
        sources.forEach(work::file);
        Stream<String> files = sources.keySet().stream()
                .map(file -> work.folder().resolve(file).toString());
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                Stream.concat(Stream.of("-proc:none"), files).toArray(String[]::new)))
                .isZero();
        try (ZipOutputStream zip =
                new ZipOutputStream(Files.newOutputStream(App.write(folder.resolve(name), new byte[0])))) {
            for (Path file : App.files(work.folder(), ".class")) {
                zip.putNextEntry(new ZipEntry(work.folder().relativize(file).toString()));
                zip.write(change.apply(Files.readAllBytes(file)));
            }
            for (int i = 0; i < resources.length; i += 2) {
                zip.putNextEntry(new ZipEntry(resources[i]));
                zip.write(resources[i + 1].getBytes(UTF_8));
            }
        }
        return name;
    }

    @Test
    void aSourceIsCompiledOncePerContentAndFoundBesideItsConfig() throws IOException {
        App app = new App(folder).file("policy/doctor.config.json", "{\"linter\":{\"extends\":[\"my rule.java\"]}}");
        for (String word : List.of("größe", "größe", "other")) {
            String text = "\ufeff"
                    + RuleSource.checking("Hello", "hello", "context.report(ReportData.of(\"" + word + "\"));");
            App.write(app.folder().resolve("policy/my rule.java"), text.getBytes(UTF_16LE));
            assertThat(check(STATS).config("policy/doctor.config.json").run().out())
                    .contains(word);
        }
        assertThat(App.files(folder.resolve(".cache"), ".jar")).hasSize(2);
        assertThat(check(STATS).run().out()).doesNotContain("hello");
    }

    @Test
    void mistakesInASourceComeWithTheirLine() {
        probing("context.reprot();").run().refuses("Probe.java:6", "reprot");
        new App(folder)
                .file("Needy.java", RuleSource.checking("Needy", "needy", "} Needy(int limit) {"))
                .file("None.java", "class None {}");
        with("Needy.java").run().refuses("Needy.java:3", "no parameters");
        with("None.java").run().refuses("has no rules");
        with("Absent.java").run().refuses("no such file");
    }

    @Tag("slow")
    @Test
    void aReportAfterTheCheckIsACrashAndWorkThatGoesOnIsNamed() {
        String after = """
                java.util.concurrent.CompletableFuture.runAsync(() -> {
                    java.util.concurrent.locks.LockSupport.parkNanos(%sL * 1_000_000);
                    context.report(ReportData.of("Too slow."));
                });
                Thread.sleep(100);""";
        assertThat(probing(after.formatted(900))
                        .run()
                        .expect(2)
                        .json()
                        .at("/crashed/0/reason")
                        .asText())
                .contains("reported \"Too slow.\" after it had ended", "context.waitFor");
        assertThat(probing(after.formatted(60_000)).run().expect(0).json().get("notes"))
                .singleElement()
                .asString()
                .contains("still runs after its check, in Probe");
    }

    @Test
    void aPlaceInAModuleShowsItsCode() {
        String at =
                "context.report(ReportData.of(\"Here.\").at(dev.bundledoctor.graph.Location.of(\"src/export.js\", dev.bundledoctor.js.Range.of(%d, 1, %<d, 5))));";
        assertThat(probing(at.formatted(1))
                        .run()
                        .findings("probe")
                        .get(0)
                        .at("/detail/file/content")
                        .asText())
                .isEqualTo(App.read(App.CLINIC.resolve("src/export.js")));
        assertThat(Stream.of(
                        probing(at.formatted(1)).withoutSource().run(),
                        probing(at.formatted(9999)).run()))
                .allMatch(run -> run.findings("probe").get(0).get("detail").isNull());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "context.loader();|no loader times",
                "context.errors();|not on record",
                "context.moduleGraph().modules().get(0).bailouts();|no bailouts",
            })
    void whatTheStatsDoNotTellIsMissingData(String body, String reason) {
        new App(folder).file("Probe.java", RuleSource.checking("Probe", "probe", body));
        Jobs.snapshot(folder, App.sample("esbuild"), "snapshot.json").expect(0);
        for (Object stats : List.of(App.sample("esbuild"), "snapshot.json")) {
            Run run = check(stats)
                    .rulesFrom("Probe.java")
                    .rule("probe=error")
                    .format("json")
                    .run()
                    .expect(2);
            assertThat(BuildJson.only(run.json(), "skipped", "rule", "probe")
                            .get("reason")
                            .asText())
                    .contains(reason);
        }
    }

    @Tag("slow")
    @Test
    void aTreeIsOfWhatWasBuiltAndALineIsReportedOnce() throws IOException {
        App app = App.in(folder)
                .file("src/main.js", "import './log.js';\nimport './log.js?again';")
                .file("src/log.js", "console.log(1);")
                .file("Probe.java", RuleSource.checking("Probe", "probe", """
                        context.moduleGraph().modules().forEach(module -> module.syntaxTree().ifPresent(tree -> tree.descendants()
                            .filter(node -> node.isCallOf("console.log")).forEach(node -> context.report(ReportData.of("Logs.").at(module, node)))));"""));
        Path stats = app.build("webpack", "{ devtool: 'source-map' }");
        assertThat(check(stats).rulesFrom("Probe.java").format("json").run().findings("probe"))
                .hasSize(1);
        app.file("src/log.js", "console.warn(1);");
        Files.setLastModifiedTime(
                folder.resolve("src/log.js"), FileTime.from(Instant.now().plusSeconds(60)));
        assertThat(check(stats).rulesFrom("Probe.java").format("json").run().findings("probe"))
                .isNotEmpty();
    }

    @Test
    void aJarBringsItsOwnJacksonAndItsServiceFileDecides() throws IOException {
        Map<String, String> sources = Map.of(
                "com/fasterxml/jackson/core/JsonFactory.java",
                        "package com.fasterxml.jackson.core; public class JsonFactory { public static String own() { return \"my own\"; } }",
                "Listed.java",
                        RuleSource.checking(
                                "Listed",
                                "listed",
                                "context.report(ReportData.of(com.fasterxml.jackson.core.JsonFactory.own()));"),
                "Unlisted.java",
                        RuleSource.checking("Unlisted", "unlisted", "context.report(ReportData.of(\"too\"));"));
        Run listed = with(jar(
                        "a.jar",
                        sources,
                        bytes -> bytes,
                        "META-INF/services/" + Rule.class.getName(),
                        "# ours\nListed\n"))
                .run()
                .expect(0);
        assertThat(listed.findings("listed")).singleElement().asString().contains("my own");
        assertThat(listed.findings("unlisted")).isEmpty();
        assertThat(with(jar("b.jar", sources, bytes -> bytes)).run().findings("unlisted"))
                .hasSize(1);
        with("a.jar").rulesFrom("b.jar").run().refuses("Two rules are named \"listed\"", "a.jar", "b.jar");
        with("a.jar").rulesFrom("./a.jar").run().expect(0);
    }

    @Test
    void jarsThatCannotRunSayWhy() throws IOException {
        Map<String, String> rule = Map.of("Probe.java", RuleSource.checking("Probe", "probe", "context.skip(\"\");"));
        with(jar("empty.jar", Map.of("A.java", "class A {}"), bytes -> bytes))
                .run()
                .refuses("empty.jar has no rules");
        with(jar("future.jar", rule, bytes -> {
                    bytes[7] = 120;
                    return bytes;
                }))
                .run()
                .refuses("newer Java", "--release 17");
        Run newer = with(jar(
                        "sdk.jar",
                        rule,
                        bytes -> new String(bytes, ISO_8859_1)
                                .replace("skip", "hop2")
                                .getBytes(ISO_8859_1)))
                .run()
                .expect(2);
        assertThat(newer.json().at("/crashed/0/reason").asText()).contains("newer SDK", "hop2");
        new App(folder).file("text.jar", "version https://git-lfs.example");
        with("text.jar").run().refuses("not a jar");
    }

    @Test
    void theGuidesCodeCompilesAndRuns() throws IOException {
        App app = new App(folder);
        List<String> blocks = Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(App.read(Run.PROJECT.resolve("docs/writing-rules.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        IntStream.range(0, blocks.size())
                .forEach(index -> app.file("guide/Block" + index + ".java", blocks.get(index)));
        assertThat(blocks).hasSize(7);
        App clinic = App.clinic(folder.resolve("clinic")).file("doctor.config.json", "{pages:{'/':[]}}");
        Path stats = clinic.folder().resolve("dist/webpack/stats.json");
        try (Server server = new Server("503")) {
            Run run = check(stats)
                    .base(stats)
                    .config("clinic/doctor.config.json")
                    .format("json")
                    .rulesFrom("guide")
                    .rule("send-graphs={url:'" + server.url() + "'}")
                    .run()
                    .expect(0);
            assertThat(run.skipped()).doesNotContain("tour", "archive", "no-debugger");
            assertThat(run.findings("tour")).hasSize(1);
            assertThat(run.findings("date-uses"))
                    .extracting(use -> use.at("/location/path").asText())
                    .containsExactly("src/export.js", "src/main.js");
            assertThat(run.findings("package-budget"))
                    .singleElement()
                    .asString()
                    .contains("sheet-writer");
            assertThat(run.findings("send-graphs").get(0).get("data")).hasToString("{\"status\":503}");
            assertThat(Run.parse(server.requests.get(0).body()).at("/chunkGraph/assets"))
                    .isEqualTo(run.json().at("/builds/0/assets"));
        }
        App debugged = App.in(folder.resolve("debugged")).file("src/main.js", "if (window.a) debugger;\nrun();");
        Fix.in(folder, debugged.build("esbuild")).rulesFrom("guide").run().expect(0);
        assertThat(App.read(debugged.folder().resolve("src/main.js"))).isEqualTo("if (window.a) ;\nrun();");
    }

    @Test
    void aJarOfAnEarlierReleaseRunsUnchanged() {
        App app = App.clinic(folder).edit("src/track.js", "window.clicks++", "console.log(1)");
        Path stats = app.build("webpack");
        Path jar = Run.PROJECT.resolve("doctor-sdk/src/test/resources/released/team-rules.jar");
        Run run = check(stats)
                .format("json")
                .rulesFrom(jar)
                .rule("few-assets=['error',{limit:1}]")
                .run()
                .expect(1);
        assertThat(run.findings("few-assets")).singleElement().asString().contains("Our budgets");
        assertThat(run.findings("no-console")).isNotEmpty();
    }
}
