package dev.bundledoctor.internal.edit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.graph.Location;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Arrows;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Fix;
import dev.bundledoctor.internal.fixtures.Run;
import dev.bundledoctor.internal.fixtures.Shipped;
import dev.bundledoctor.js.Range;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import dev.bundledoctor.rule.Suggestion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which edits {@code doctor fix} makes and keeps, and what it says of the others. */
class FixPlanTest {
    private static final String LONG = "alert(" + App.text("long", 1000) + ");\n";
    private static final String SHORT = "alert(1);\n";

    @TempDir
    Path folder;

    private App app;

    @BeforeEach
    void buildApp() {
        app = App.in(folder)
                .file("src/main.js", "import './a.js';\nimport './deep/b.js';\n")
                .file("src/a.js", LONG)
                .file("src/deep/b.js", LONG);
        app.build("esbuild");
    }

    private static Suggestion.Fix firstLine(String path, String text) {
        return new Suggestion.Fix(path, Range.of(1, 1, 2, 1), text);
    }

    private static ReportData shortening(String... paths) {
        return ReportData.of("Shorten it.")
                .at(Location.of(paths[0]))
                .withEdits(Stream.of(paths).map(path -> firstLine(path, SHORT)).toList());
    }

    private static Size bytes(long count) {
        return Size.of(measure -> count, () -> false);
    }

    private static Rule<?> rule(String title, Severity severity, ReportData... findings) {
        return Rule.defineRule(
                RuleMeta.of(title, Category.BUNDLE).withSeverity(severity),
                context -> Stream.of(findings).forEach(context::report));
    }

    private Fix fix(ReportData... findings) {
        return Fix.in(folder, Arrows.STATS).withOnly(rule("short", Severity.ERROR, findings));
    }

    @Test
    void whatWasLeftIsShortAndStartsWithWhatCanBeMended() {
        List<ReportData> findings = new ArrayList<>();
        for (int index = 1; index <= 5; index++) {
            Location place = Location.of("src/" + index + ".js");
            findings.add(ReportData.of("Mere advice.").at(place).withSavings(bytes(9000)));
            findings.add(ReportData.of("Risky.").at(place).withUnsafeEdits(List.of(firstLine("src/a.js", SHORT))));
        }
        findings.add(ReportData.of("It is heavy. There is no edit, as src/a.js passes it on.")
                .withSavings(bytes(500)));
        findings.add(shortening("src/deep/b.js"));
        app.file("src/deep/b.js", "alert(2);\n");
        // The file system's clock is coarse, so the file could otherwise have the build's own time.
        assertThat(folder.resolve("src/deep/b.js").toFile().setLastModified(System.currentTimeMillis() + 1000))
                .isTrue();

        assertThat(fix(findings.toArray(ReportData[]::new))
                        .run()
                        .expect(0)
                        .out()
                        .lines())
                .containsExactly(
                        "Left short at src/deep/b.js: src/deep/b.js has changed since the build. Build again.",
                        "Left short at src/1.js, src/2.js, src/3.js and 2 more: its edit may change what the code does, and needs --unsafe.",
                        "Left short: there is no edit, as src/a.js passes it on.",
                        "Left 5 findings with advice but no edit, which `doctor check` shows: short (5).",
                        "Nothing to edit.");
    }

    @Test
    void findingsAreSortedBySeverityAndThenBySaving() {
        Run check = Check.asJson(folder.resolve(Arrows.STATS))
                .install(rule(
                        "one",
                        Severity.WARN,
                        ReportData.of("A.").withSavings(bytes(10)),
                        ReportData.of("B.").withSavings(bytes(900))))
                .install(rule("two", Severity.ERROR, ReportData.of("C.").withSavings(bytes(1))))
                .run();

        assertThat(BuildJson.texts(check.json(), "findings", "message"))
                .filteredOn(message -> message.length() == 2)
                .containsExactly("C.", "B.", "A.");
    }

    @Test
    void noHookRuns() {
        List<String> ran = new ArrayList<>();
        Rule<?> rule = Rule.defineRule(
                RuleMeta.of("upload", Category.BUNDLE), context -> ran.add("check"), end -> ran.add("hook"));

        Fix.in(folder, Arrows.STATS).withOnly(rule).run().expect(0);

        assertThat(ran).containsExactly("check");
    }

    @Test
    void aCustomRulesUnsafeEditIsMadeOnlyWhenAskedFor() {
        Fix fix = fix(ReportData.of("Risky.").withUnsafeEdits(List.of(firstLine("src/a.js", SHORT))));

        fix.run().expect(0);
        assertThat(folder.resolve("src/a.js")).hasContent(LONG);
        fix.withUnsafeEdits().run().expect(0);
        assertThat(folder.resolve("src/a.js")).hasContent(SHORT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"src/deep/b.js", "src/deep"})
    void aReadOnlyFileIsLeftWithAllOtherEditsOfItsFinding(String path) throws IOException {
        Files.setPosixFilePermissions(folder.resolve(path), PosixFilePermissions.fromString("r-xr-xr-x"));

        assertThat(fix(shortening("src/a.js", "src/deep/b.js")).run().expect(0).out())
                .contains("src/deep/b.js or its folder is read-only");

        assertThat(folder.resolve("src/a.js")).hasContent(LONG);
        assertThat(folder.resolve("src/deep/b.js")).hasContent(LONG);
    }

    /** Each edit wins 1,005 bytes. Once a file is short, its finding is no longer reported. */
    @ParameterizedTest
    @CsvSource({"1200, 2", "1300, 4"})
    void editsAreTriedApartOnlyIfTheyWinLessThanFourFifths(long promised, int builds) {
        Rule<?> rule = Rule.defineRule(
                RuleMeta.of("short", Category.BUNDLE),
                context -> Stream.of("src/a.js", "src/deep/b.js")
                        .filter(path -> App.read(folder.resolve(path)).equals(LONG))
                        .forEach(path -> context.report(shortening(path).withSavings(bytes(promised)))));

        Fix.in(folder, Arrows.STATS).withOnly(rule).provenBy(Arrows.BUILD).run().expect(0);

        assertThat(App.read(folder.resolve("runs"))).hasSize(builds);
        assertThat(folder.resolve("src/a.js")).hasContent(SHORT);
        assertThat(folder.resolve("src/deep/b.js")).hasContent(SHORT);
    }

    @Test
    void anEditThatOnlyLightensTheFirstLoadIsKept() {
        Path stats = folder.resolve(Arrows.STATS);
        long before = Shipped.of(stats).parsed();
        ReportData lazy = ReportData.of("Load it later.")
                .withEdits(List.of(firstLine("src/main.js", "onclick = () => import('./a.js');\n")));

        assertThat(fix(lazy).provenBy(Arrows.BUILD).run().expect(0).out()).contains("Kept short");

        assertThat(Shipped.of(stats).parsed()).isGreaterThan(before);
    }
}
