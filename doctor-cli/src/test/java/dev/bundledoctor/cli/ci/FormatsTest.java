package dev.bundledoctor.cli.ci;

import static dev.bundledoctor.internal.fixtures.Schemas.violations;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Hostile;
import dev.bundledoctor.internal.fixtures.Run;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

/** The formats that CI systems read. */
class FormatsTest {
    @TempDir
    static Path repository;

    private static Path stats;
    private static Path hostile;

    @BeforeAll
    static void makeARepositoryWithTheAppInAFolder() {
        new App(repository).file(".git/HEAD", "");
        stats = App.clinic(repository.resolve("apps/my shop")).folder().resolve("dist/webpack/stats.json");
        hostile = Hostile.rule(repository);
    }

    private static String format(String name, Object... more) {
        Object[] args = Stream.concat(Stream.of("check", stats, "--rules", hostile, "--format", name), Stream.of(more))
                .toArray();
        Run run = Cli.inConsole(
                repository,
                new byte[0],
                Map.of("DOCTOR_CACHE_DIR", repository.resolve(".cache").toString()),
                false,
                args);
        assertThat(run.exitCode()).as(run.err()).isPositive();
        assertThat(run.out()).doesNotContain("\u001b");
        return run.out();
    }

    private static org.jsoup.nodes.Document rendered(String markdown) {
        List<org.commonmark.Extension> tables = List.of(TablesExtension.create());
        return Jsoup.parse(HtmlRenderer.builder()
                .extensions(tables)
                .build()
                .render(Parser.builder().extensions(tables).build().parse(markdown)));
    }

    @Test
    void theJsonOutputsFitTheirSchemas() {
        String result = format("json");
        assertThat(violations("result", result)).isEmpty();
        assertThat(violations("result", result.replace("\"parsed\": 44134", "\"parsed\": \"big\"")))
                .isNotEmpty();
        assertThat(violations(
                        "diff",
                        Cli.doctor(repository, "diff", stats, App.sample("esbuild"), "--format", "json")
                                .out()))
                .isEmpty();
        assertThat(violations(
                        "why",
                        Cli.doctor(repository, "why", stats, "tiny-date", "--format", "json")
                                .out()))
                .isEmpty();
        Cli.doctor(repository, "init", stats, "--config", "new/config.json").expect(0);
        String config = App.read(repository.resolve("new/config.json"));
        assertThat(violations("config", config)).isEmpty();
        assertThat(violations("config", config.replace("maxTotalSize", "maxTotal")))
                .isNotEmpty();
    }

    @Test
    void sarifHasRulesRepositoryPathsAndFingerprints() {
        JsonNode run = Run.parse(format("sarif")).at("/runs/0");
        JsonNode duplicate = BuildJson.only(run, "results", "ruleId", "duplicate-package");
        assertThat(duplicate
                        .at("/locations/0/physicalLocation/artifactLocation/uri")
                        .asText())
                .isEqualTo("apps/my%20shop/src/main.js");
        assertThat(duplicate
                        .at("/locations/0/physicalLocation/region/startLine")
                        .asInt())
                .isEqualTo(2);
        assertThat(run.at("/tool/driver/rules/" + duplicate.get("ruleIndex") + "/shortDescription/text")
                        .asText())
                .isEqualTo("Finds packages that ship more than once.");
        for (JsonNode result : run.get("results")) {
            assertThat(URI.create(result.at("/locations/0/physicalLocation/artifactLocation/uri")
                                    .asText())
                            .getPath())
                    .startsWith("apps/my shop/");
            assertThat(result.at("/partialFingerprints/bundleDoctor~1v1").asText())
                    .matches("[0-9a-f]{32}");
        }
        assertThat(run.toString()).contains("</script>").doesNotContain("](javascript", "helpUri");
    }

    @Test
    void junitFailsWhenTheGateDoes() throws Exception {
        byte[] xml = format("junit", "--rule", "no-new-packages=error").getBytes(UTF_8);
        Element suites = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(xml))
                .getDocumentElement();
        assertThat(suites.getAttribute("failures") + suites.getAttribute("errors"))
                .isEqualTo("21");
        assertThat(suites.getElementsByTagName("testcase").getLength()).hasToString(suites.getAttribute("tests"));
        assertThat(suites.getTextContent()).contains(Hostile.TEXT.replace("\u001b", "\\u001b"));
        assertThat(Cli.doctor(repository, "check", stats, "--format", "junit").out())
                .contains("failures=\"0\"");
        assertThat(Cli.doctor(repository, "check", stats, "--format", "junit", "--max-warnings", 1)
                        .out())
                .contains("failures=\"8\"");
    }

    @Test
    void eachAnnotationIsOneCommand() {
        List<String> lines = format("github").lines().toList();
        assertThat(lines)
                .hasSize(10 + 1)
                .anyMatch(
                        line -> line.startsWith(
                                "::warning file=apps/my shop/src/main.js,line=11,endLine=11,col=16,endColumn=38,title=cjs-require::"));
        assertThat(lines.subList(0, 10))
                .allMatch(line -> line.matches(
                        "::(error|warning|notice) ((file|line|endLine|col|endColumn|title)=[^:,]*,?)+::.*"));
        assertThat(String.join("", lines)).contains("%250A");
    }

    @Test
    void theTerminalForgesNoCommand() {
        assertThat(format("terminal"))
                .contains("</script>", "forged")
                .doesNotContainPattern("(?m)^\\s*::")
                .doesNotContain("\u2028");
    }

    @Test
    void gitlabGetsUniqueFingerprintsAndTheLackOfAVerdict() {
        List<JsonNode> issues = new ArrayList<>();
        Run.parse(format("gitlab", "--rule", "no-new-packages=error")).forEach(issues::add);
        assertThat(issues)
                .extracting(issue -> issue.get("fingerprint"))
                .hasSize(11)
                .doesNotHaveDuplicates();
        assertThat(issues.get(0).get("severity").asText()).isEqualTo("blocker");
        assertThat(issues)
                .anyMatch(issue -> issue.get("description").asText().equals(Hostile.TEXT))
                .allMatch(issue -> issue.at("/location/lines/begin").asInt() > 0);
    }

    @Test
    void markdownKeepsTextAsText() {
        Path named =
                App.write(stats.resolveSibling("named.json"), App.read(stats).getBytes(UTF_8));
        App.change(
                named, json -> ((ObjectNode) json.get("entrypoints")).set(Hostile.TEXT, json.at("/entrypoints/main")));
        for (String markdown : List.of(
                format("markdown", named),
                Cli.doctor(repository, "diff", stats, named, "--format", "markdown")
                        .out())) {
            org.jsoup.nodes.Document page = rendered(markdown);
            assertThat(page.select("script")).isEmpty();
            assertThat(page.select("a").eachAttr("href")).isSubsetOf("https://example.com/budgets?a=(1)");
            assertThat(page.select("td").eachText())
                    .anyMatch(cell -> cell.startsWith(
                                    "</script><script>window.hacked=1</script><!-- \"q' \\u2028 a|b `c` [x](javascript:1) @team ]]>")
                            && cell.contains("&amp;"));
            assertThat(page.select("code").eachText()).contains("@team");
        }
    }

    @Test
    void markdownFitsAComment() {
        new App(repository).file("Many.java", """
                import dev.bundledoctor.rule.*;
                class Many {
                    static final Rule<?> RULE = Rule.defineRule(RuleMeta.of("many", Category.BUNDLE), context -> {
                        for (int i = 0; i < 5000; i++) context.report(ReportData.of("語<&".repeat(i)));
                    });
                }""");
        String markdown = format("markdown", "--rules", "Many.java");
        assertThat(markdown.getBytes(UTF_8).length).isBetween(50_000, 65_536);
        assertThat(markdown).startsWith("## Bundle Doctor: Failed").contains("</details>\n\nThe rest is cut");
    }

    @Test
    void aFailedWriteHasNoVerdictAndKeepsTheEarlierFile() {
        new App(repository).file("out/result.json", "earlier");
        // The limit on file size stands in for a full disk.
        Run.process(
                        repository,
                        Map.of(),
                        "sh",
                        "-c",
                        "ulimit -f 4; exec \"$0\" check \"$1\" --format json=out/result.json",
                        Run.PROJECT.resolve("doctor"),
                        stats)
                .refuses("Cannot write", "unchanged");
        assertThat(App.files(repository.resolve("out"), ""))
                .singleElement()
                .satisfies(file -> assertThat(file).hasContent("earlier"));
        Run.process(
                        repository,
                        Map.of(),
                        "sh",
                        "-c",
                        "\"$0\" check \"$1\" > /dev/full",
                        Run.PROJECT.resolve("doctor"),
                        stats)
                .refuses("standard output");
    }
}
