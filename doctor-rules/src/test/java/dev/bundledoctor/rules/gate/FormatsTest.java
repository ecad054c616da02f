package dev.bundledoctor.rules.gate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Hostile;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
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

    private static Check checkAs(String format) {
        return Check.in(repository, stats)
                .cacheIn(repository.resolve(".cache"))
                .rulesFrom(hostile)
                .format(format);
    }

    private static String written(Check check) {
        Run run = check.run();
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
    void sarifHasRulesRepositoryPathsAndFingerprints() {
        JsonNode run = Run.parse(written(checkAs("sarif"))).at("/runs/0");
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
        byte[] xml = written(checkAs("junit").rule("no-new-packages=error")).getBytes(UTF_8);
        Element suites = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(xml))
                .getDocumentElement();
        assertThat(suites.getAttribute("failures") + suites.getAttribute("errors"))
                .isEqualTo("21");
        assertThat(suites.getElementsByTagName("testcase").getLength()).hasToString(suites.getAttribute("tests"));
        assertThat(suites.getTextContent()).contains(Hostile.TEXT.replace("\u001b", "\\u001b"));
        assertThat(Check.in(repository, stats).format("junit").run().out()).contains("failures=\"0\"");
        assertThat(Check.in(repository, stats)
                        .format("junit")
                        .maxWarnings(1)
                        .run()
                        .out())
                .contains("failures=\"8\"");
    }

    @Test
    void eachAnnotationIsOneCommand() {
        List<String> lines = written(checkAs("github")).lines().toList();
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
        assertThat(written(checkAs("terminal")))
                .contains("</script>", "forged")
                .doesNotContainPattern("(?m)^\\s*::")
                .doesNotContain("\u2028");
    }

    @Test
    void gitlabGetsUniqueFingerprintsAndTheLackOfAVerdict() {
        List<JsonNode> issues = new ArrayList<>();
        Run.parse(written(checkAs("gitlab").rule("no-new-packages=error"))).forEach(issues::add);
        assertThat(issues)
                .extracting(issue -> issue.get("fingerprint"))
                .hasSize(11)
                .doesNotHaveDuplicates();
        assertThat(issues.get(0).get("severity").asText()).isEqualTo("blocker");
        assertThat(issues)
                .anyMatch(issue -> issue.get("description").asText().startsWith(Hostile.TEXT))
                .allMatch(issue -> issue.at("/location/lines/begin").asInt() > 0);
    }

    @Test
    void markdownKeepsTextAsText() {
        Path named =
                App.write(stats.resolveSibling("named.json"), App.read(stats).getBytes(UTF_8));
        App.change(
                named, json -> ((ObjectNode) json.get("entrypoints")).set(Hostile.TEXT, json.at("/entrypoints/main")));
        for (String markdown : List.of(
                written(checkAs("markdown").stats(named)),
                Jobs.diff(repository, stats, named, "markdown").out())) {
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

    @Tag("slow")
    @Test
    void markdownFitsAComment() {
        new App(repository).file("Many.java", """
                import dev.bundledoctor.rule.*;
                class Many {
                    static final Rule<?> RULE = Rule.defineRule(RuleMeta.of("many", Category.BUNDLE), context -> {
                        for (int i = 0; i < 5000; i++) context.report(ReportData.of("語<&".repeat(i)));
                    });
                }""");
        String markdown = written(checkAs("markdown").rulesFrom("Many.java"));
        assertThat(markdown.getBytes(UTF_8).length).isBetween(50_000, 65_536);
        assertThat(markdown).startsWith("## Bundle Doctor: Failed").contains("</details>\n\nThe rest is cut");
    }
}
