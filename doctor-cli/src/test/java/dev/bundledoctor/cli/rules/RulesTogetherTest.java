package dev.bundledoctor.cli.rules;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.RuleSource;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Custom rules beside the built-in ones, the report and the launcher. */
class RulesTogetherTest {
    private static final Path STATS = App.sample("webpack");

    @TempDir
    Path folder;

    private Run doctor(Object... args) {
        return Cli.inConsole(
                folder,
                new byte[0],
                Map.of("DOCTOR_CACHE_DIR", folder.resolve(".cache").toString()),
                false,
                args);
    }

    private Run with(String rules, Object... more) {
        return doctor(Stream.concat(Stream.of("check", STATS, "--format", "json", "--rules", rules), Stream.of(more))
                .toArray());
    }

    private Run running(String body, Object... more) {
        new App(folder).file("Probe.java", RuleSource.checking("Probe", "probe", body));
        return with("Probe.java", more);
    }

    @Test
    void theTemplateWorksUneditedAndIsNeverOverwritten() {
        assertThat(Cli.launcher(folder, "init", "rule", "team-policy").expect(0).out())
                .contains("--rules rules/TeamPolicy.java");
        Run run = Run.process(
                folder,
                Map.of("HOME", "/dev/null/read-only"),
                Run.PROJECT.resolve("doctor"),
                "check",
                STATS,
                "--rules",
                "rules/TeamPolicy.java",
                "--format",
                "json");
        assertThat(run.expect(0).findings("team-policy"))
                .singleElement()
                .asString()
                .contains("zip-tables@1.5.0", "src/export.js");
        doctor("init", "rule", "team-policy").refuses("exists already");
        assertThat(doctor("rules", "team-policy", "--rules", "rules").out())
                .contains("heavier than the team allows", "`maxSize`", "The most source code");
        with("rules", "--rule", "team-policy={\"maxSise\":1}").refuses("Did you mean \"maxSize\"");
        with("rules", "--rule", "team-policy={\"maxSize\":\"big\"}").refuses("team-policy.maxSize", "170 kB");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "throw new IllegalStateException(\"odd\");|odd (at Probe.java:6)", "check(context);|StackOverflowError",
                "throw new NoClassDefFoundError(\"a/B\");|libraries", "Thread.sleep(60_000);|time limit of 2.0 s",
            })
    void aCrashIsNamedAndTheOthersFinish(String body, String reason) {
        Run run = running(body, "--rule-timeout", 2).expect(2);
        assertThat(BuildJson.only(run.json(), "crashed", "rule", "probe")
                        .get("reason")
                        .asText())
                .contains(reason);
        assertThat(run.findings("tree-shaking-side-effects-only")).hasSize(1);
    }

    @Tag("slow")
    @Test
    void aRuleCanNeitherCorruptTheOutputNorEndTheRunWell() {
        Object[] command = {
            Run.PROJECT.resolve("doctor"), "check", STATS, "--format", "json", "--rules", "Probe.java", "--timing"
        };
        Map<String, String> cache =
                Map.of("DOCTOR_CACHE_DIR", folder.resolve(".cache").toString());
        new App(folder).file("Probe.java", RuleSource.checking("Probe", "probe", "System.out.println(\"noise\");"));
        Run noisy = Run.process(folder, cache, command).expect(0);
        assertThat(noisy.out()).isEqualTo(Cli.check(STATS).out());
        assertThat(noisy.err()).contains("noise").containsPattern("probe +\\d+ ms");
        new App(folder).file("Probe.java", RuleSource.checking("Probe", "probe", "System.exit(0);"));
        Run.process(folder, cache, command).refuses("Probe.check ended the program");
    }

    @Test
    void aFindingReplacesABundlersWarning() {
        Run run = running(
                "context.report(ReportData.of(\"Better words.\"), context.errors().get(0));",
                "--rule",
                "default-import-check=off");
        assertThat(run.build().rows("warnings")).isEmpty();
        assertThat(run.findings("probe").get(0).at("/replaces/0/message").asText())
                .contains("'broken'");
        assertThat(running("", "--rule", "default-import-check=off").build().rows("warnings"))
                .hasSize(1);
    }

    @Tag("slow")
    @Test
    void aBuildThatRanNoLoaderHasNoLoaderTimesEither() {
        Path stats = App.in(folder)
                .file("src/main.js", "run();")
                .file("Probe.java", RuleSource.checking("Probe", "probe", "context.errors(); context.loader();"))
                .build("webpack");
        Run run = doctor(
                "check",
                stats,
                "--rules=Probe.java",
                "--rule=probe=error",
                "--rule=loader-performance-optimization=error",
                "--format=json");
        assertThat(run.expect(2).skipped()).contains("probe").doesNotContain("loader-performance-optimization");
        assertThat(BuildJson.only(run.json(), "skipped", "rule", "probe")
                        .get("reason")
                        .asText())
                .contains("no loader times");
    }

    @Test
    void aHookSeesTheResultAndTheWrittenFiles() {
        Run run = running("""
                } public void onCheckEnd(CheckEndContext<RuleMeta.NoConfig> end) throws Exception {
                end.report(ReportData.of(end.result().findings().size() + " in " + java.nio.file.Files.readString(end.files().get(0)).lines().findFirst().get()));
                """, "--format", "terminal=out.txt");
        assertThat(run.findings("probe")).singleElement().asString().contains("8 in warn cross-chunks-package");
        assertThat(App.read(folder.resolve("out.txt"))).contains("warn probe");
    }

    private App rule(String members) {
        return new App(folder).file("rules/Mine.java", RuleSource.withMembers(members));
    }

    private JsonNode saved(String name) {
        return Run.parse(App.read(folder.resolve(name)));
    }

    @Test
    void dataReachesEveryOutput() {
        rule("""
                record Owner(@JsonProperty("team") String name, Optional<java.time.LocalDate> until, Glob files) {}
                public static final Rule<?> RULE = Rule.defineRule(RuleMeta.of("mine", Category.BUNDLE), context ->
                    context.report(ReportData.of("seen").withData(
                        new Owner("<b>web", Optional.of(java.time.LocalDate.of(2027, 1, 2)), Glob.parse("src/**")))),
                    end -> end.result().findings().stream().flatMap(one -> one.data().data().stream())
                        .forEach(data -> end.report(ReportData.of("hook has " + ((Map<?, ?>) data).get("team")))));""");
        Run run =
                doctor("analyze", App.sample("webpack"), "--rules=rules", "--format=json", "--format=sarif=out.sarif");
        JsonNode data = Run.parse("{\"team\":\"<b>web\",\"until\":\"2027-01-02\",\"files\":\"src/**\"}");
        assertThat(run.findings("mine"))
                .extracting(finding -> finding.get("message").asText() + " " + finding.get("data"))
                .containsExactly("seen " + data, "hook has <b>web null");
        assertThat(saved("out.sarif").at("/runs/0/results").findValues("properties"))
                .extracting(properties -> properties.get("data"))
                .containsExactly(data);
        assertThat(Jsoup.parse(App.read(folder.resolve("doctor-report.html")))
                        .select("details > pre")
                        .text())
                .contains("\"team\" : \"<b>web\"");
    }
}
