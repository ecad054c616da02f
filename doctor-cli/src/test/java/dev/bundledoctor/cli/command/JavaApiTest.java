package dev.bundledoctor.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bundledoctor.BundleDoctor;
import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rule.Severity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java API gives what the command line gives. */
class JavaApiTest {
    @TempDir
    Path folder;

    @Test
    void aConfigWithACustomRuleAndTwoInputsGivesTheCommandsOutputs() {
        new App(folder).file("Counter.java", """
                        import dev.bundledoctor.rule.*;
                        class Counter {
                            static final Rule<?> RULE = Rule.defineRule(RuleMeta.of("counter", Category.BUNDLE),
                                context -> context.report(ReportData.of(context.chunkGraph().entries().size() + " entries")));
                        }""").file("team.json", """
                        { "linter": { "extends": ["Counter.java"], "rules": { "duplicate-package": "error" } } }""");
        List<Path> stats = List.of(App.sample("webpack"), App.sample("esbuild"));
        List<String> formats = List.of("terminal", "json", "markdown", "sarif", "junit", "github", "gitlab");
        List<Object> arguments = new ArrayList<>(
                List.of("check", stats.get(0), stats.get(1), "--config", "team.json", "--html", "command.html"));
        BundleDoctor doctor = BundleDoctor.of(stats)
                .withInstalledRules()
                .withConfig(folder.resolve("team.json"))
                .withReport(folder.resolve("api.html"));
        for (String format : formats) {
            arguments.add("--format=" + format + "=command." + format);
            doctor = doctor.withOutput(format, folder.resolve("api." + format));
        }

        Cli.doctor(folder, arguments.toArray()).expect(1);
        assertThat(doctor.check().verdict()).isEqualTo(Result.Verdict.FAILED);
        assertThat(App.read(folder.resolve("api.terminal"))).contains("2 entries", "error duplicate-package");
        Stream.concat(formats.stream(), Stream.of("html"))
                .forEach(format -> assertThat(folder.resolve("api." + format))
                        .hasSameTextualContentAs(folder.resolve("command." + format)));
    }

    @Test
    void aBaselineIsWrittenAndThenAccepts() {
        Path baseline = folder.resolve("known.json");
        BundleDoctor strict =
                BundleDoctor.of(App.sample("webpack")).withInstalledRules().withMaxWarnings(0);
        assertThat(strict.check().verdict()).isEqualTo(Result.Verdict.FAILED);
        assertThatThrownBy(strict.withBaseline(baseline)::check).hasMessageContaining("does not exist");

        strict.withUpdatedBaseline(baseline).check();
        Result later = strict.withBaseline(baseline).check();
        assertThat(later.verdict()).isEqualTo(Result.Verdict.PASSED);
        assertThat(later.knownFindings()).hasSameSizeAs(strict.check().findings());
    }

    @Test
    void onlyAnOptionalBaseMayBeMissing() {
        BundleDoctor doctor = BundleDoctor.of(App.sample("webpack"))
                .withInstalledRules()
                .withSetting("no-new-packages", Severity.ERROR, Map.of());
        Path absent = folder.resolve("main.snapshot");
        assertThat(doctor.withOptionalBase(absent).check().verdict()).isEqualTo(Result.Verdict.PASSED);
        assertThatThrownBy(doctor.withBase(absent)::check).isInstanceOf(DoctorException.class);
    }

    @Test
    void sourceCanBeLeftOut() {
        BundleDoctor doctor = BundleDoctor.of(App.sample("webpack")).withInstalledRules();
        assertThat(doctor.check().toJson()).contains("import broken");
        assertThat(doctor.withoutSource().check().toJson()).doesNotContain("import broken");
    }

    @Test
    void noInputAndTwoRulesOfOneNameAreRefused() {
        assertThatThrownBy(() -> BundleDoctor.of(List.of())).hasMessageContaining("at least one");
        assertThatThrownBy(BundleDoctor.of(App.sample("webpack"))
                        .withInstalledRules()
                        .withInstalledRules()::check)
                .hasMessageContaining("Two rules are named");
    }
}
