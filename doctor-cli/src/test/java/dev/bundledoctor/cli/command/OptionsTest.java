package dev.bundledoctor.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each option reaches its job. What the job then does is tested in the job's own module. */
class OptionsTest {
    private static final Path STATS = App.sample("webpack");

    @TempDir
    Path folder;

    @Test
    void theInputIsReadAsItsOptionsSay() {
        byte[] stats = App.read(STATS).getBytes(UTF_8);
        new App(folder).file("strict.json", "{linter:{rules:{'duplicate-package':'error'}}}");

        Run run = Cli.inConsole(
                folder,
                stats,
                Map.of(),
                false,
                "check",
                "-",
                "--format=json",
                "--config=strict.json",
                "--dist",
                STATS.getParent(),
                "--root",
                App.CLINIC,
                "--brotli");

        assertThat(run.expect(1).build().entry("main").at("/initial/brotli").asLong())
                .isPositive();
        assertThat(run.build().bundlePackage("zip-tables").get("license").asText())
                .isEqualTo("GPL-3.0-only");
    }

    @Test
    void withoutStatsTheWorkingFolderIsReadAndItsPagesAreInTheReport() {
        App.in(folder).file("dist/prices.html", "<script src=a.js></script>").file("dist/a.js", "run();");

        assertThat(Cli.doctor(folder, "analyze").expect(0).out()).contains("/prices.html");
        assertThat(App.read(folder.resolve("doctor-report.html"))).contains("/prices.html");
    }

    @Test
    void aBaselineIsWrittenAndThenRead() {
        Cli.doctor(folder, "check", STATS, "--baseline=known.json", "--update-baseline")
                .expect(0);

        Cli.doctor(folder, "check", STATS, "--max-warnings=0").expect(1);
        Cli.doctor(folder, "check", STATS, "--max-warnings=0", "--baseline=known.json")
                .expect(0);
    }

    @Test
    void aSnapshotIsTheBaseOfADiffAndOfACheck() {
        Path head = App.clinic(folder)
                .install("extra", "1.0.0", "window.extra = 1;")
                .edit("src/main.js", "const legacy", "import 'extra';\nconst legacy")
                .build("esbuild");

        Cli.doctor(folder, "snapshot", App.sample("esbuild"), "-o", "base.snapshot")
                .expect(0);
        Run diff = Cli.doctor(folder, "diff", "base.snapshot", head, "--format=json", "--html=diff.html");

        assertThat(diff.expect(0).json().at("/growth/0/description").asText()).endsWith("now imports extra");
        assertThat(folder.resolve("diff.html")).isNotEmptyFile();
        Cli.doctor(folder, "check", head, "--base=base.snapshot", "--rule=no-new-packages=error")
                .expect(1);
    }

    @Test
    void whyAndGraphTakeATargetAKindAndAFormat() {
        assertThat(Cli.doctor(folder, "why", STATS, "tiny-date", "--format=json")
                        .expect(0)
                        .json()
                        .get("matches"))
                .hasSize(2);
        assertThat(Cli.doctor(folder, "graph", STATS).expect(0).out())
                .contains("digraph", "audit")
                .doesNotContain("tiny-date");
        assertThat(Cli.doctor(folder, "graph", STATS, "--kind=package", "--format=graphml")
                        .expect(0)
                        .out())
                .contains("<graphml", "tiny-date@1.2.0");
    }

    @Test
    void fixMakesAnUnsafeEditOnlyWhenAskedAndNoneInADryRun() {
        Path stats = App.in(folder)
                .file("src/main.js", "import { one } from './ui';\nconsole.log(one(0));\n")
                .file("src/ui/index.js", "export * from './one.js';\nexport * from './chart.js';\n")
                .file("src/ui/one.js", App.code("one", 10))
                .file("src/ui/chart.js", "export const chart = String(" + App.text("chart", 9000) + ").repeat(2);\n")
                .build("esbuild");

        assertThat(Cli.doctor(folder, "fix", stats).expect(0).out()).contains("needs --unsafe");
        assertThat(Cli.doctor(folder, "fix", stats, "--unsafe", "--dry-run")
                        .expect(0)
                        .out())
                .contains("+import { one } from './ui/one.js';");
        Cli.doctor(folder, "fix", stats, "--unsafe", "--prove", "exit 3").refuses("exit code 3");
        assertThat(App.read(folder.resolve("src/main.js"))).doesNotContain("one.js");

        Cli.doctor(folder, "fix", stats, "--unsafe").expect(0);

        assertThat(App.read(folder.resolve("src/main.js"))).contains("./ui/one.js");
    }

    @Test
    void theSchemaHoldsCustomRules() {
        Cli.doctor(folder, "init", "rule", "team-policy").expect(0);

        assertThat(Cli.doctor(folder, "rules", "--schema", "--rules=rules")
                        .expect(0)
                        .json()
                        .at("/properties/linter/properties/rules/properties")
                        .fieldNames())
                .toIterable()
                .contains("team-policy", "duplicate-package");
    }
}
