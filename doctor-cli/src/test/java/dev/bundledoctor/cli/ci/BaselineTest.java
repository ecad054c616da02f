package dev.bundledoctor.cli.ci;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BaselineTest {
    private static final String BUDGET = "entry-size-limit=[\"error\",{\"maxInitialSize\":\"10 kB\"}]";

    @TempDir
    Path folder;

    private Run check(Path stats, Object... more) {
        return Cli.doctor(
                folder,
                Stream.concat(
                                Stream.of(
                                        "check",
                                        stats,
                                        "--format",
                                        "json",
                                        "--baseline",
                                        "known.json",
                                        "--max-warnings",
                                        0),
                                Stream.of(more))
                        .toArray());
    }

    @Test
    void linesHashesMachinesAndBundlersDoNotMakeAFindingNew() {
        check(App.sample("webpack")).refuses("does not exist", "--update-baseline");
        check(App.sample("webpack"), "--update-baseline").expect(0);
        String written = App.read(folder.resolve("known.json"));
        App moved = App.clinic(folder.resolve("elsewhere"))
                .edit("src/main.js", "import { day }", "\n\nwindow.first = 1;\nimport { day }");
        for (String bundler : List.of("webpack", "rspack", "esbuild")) {
            Run run = check(moved.build(bundler));
            assertThat(BuildJson.texts(run.json(), "findings", "rule"))
                    .as(bundler)
                    .isEmpty();
            assertThat(run.json().get("known").size() + run.json().get("fixed").asInt())
                    .isEqualTo(8);
        }
        assertThat(folder.resolve("known.json")).hasContent(written);
    }

    @Test
    void anOverrunThatGetsWorseIsNew() {
        check(App.sample("webpack"), "--rule", BUDGET, "--update-baseline").expect(0);
        check(App.sample("webpack"), "--rule", BUDGET).expect(0);
        Path heavier = App.clinic(folder.resolve("app"))
                .edit("src/track.js", "'click'", App.text("click", 200))
                .build("webpack");
        assertThat(BuildJson.texts(check(heavier, "--rule", BUDGET).expect(1).json(), "findings", "rule"))
                .containsExactly("entry-size-limit");
    }

    @Test
    void fixedFindingsArePrunedOnRequestAndUncheckedOnesStay() {
        check(App.sample("webpack"), "--update-baseline");
        assertThat(check(App.sample("esbuild")).err())
                .contains("2 findings in the baseline no longer occur", "--update-baseline");
        check(App.sample("esbuild"), "--update-baseline", "--rule", "cjs-require=off");
        assertThat(App.read(folder.resolve("known.json")))
                .contains("cjs-require")
                .doesNotContain("cross-chunks-package");
    }

    @Test
    void aFailedBuildIsNeverAccepted() {
        check(
                        App.in(folder.resolve("app"))
                                .file("src/main.js", "import 'absent';")
                                .build("rspack"),
                        "--update-baseline")
                .expect(1);
    }

    @Test
    void anotherFileIsNeverOverwritten() {
        new App(folder).file("known.json", "{\"name\":\"app\"}");
        check(App.sample("webpack"), "--update-baseline").refuses("not a baseline");
        assertThat(folder.resolve("known.json")).hasContent("{\"name\":\"app\"}");
    }

    @Test
    void initFitsThePresentBuildAndNeverOverwrites() {
        App app = App.clinic(folder);
        Cli.doctor(folder, "init", "dist/webpack/stats.json").expect(0);
        Cli.doctor(folder, "check", "dist/webpack/stats.json").expect(0);
        assertThat(folder.resolve(Run.parse(App.read(folder.resolve("doctor.config.json")))
                        .get("$schema")
                        .asText()))
                .exists();
        Cli.doctor(
                        folder,
                        "check",
                        app.edit("src/admin.js", "window.openAudit", "window[" + App.text("a", 2000) + "]")
                                .build("webpack"))
                .expect(1);
        Cli.doctor(folder, "init", "dist/rspack/stats.json").refuses("exists already");
    }

    @Test
    void anotherImporterOrOtherSyntaxIsNew() {
        Object[] rules = {
            "--rule",
            "restricted-licenses=[\"error\",{\"allow\":[\"MIT\"]}]",
            "--rule",
            "ecma-version-check=[\"error\",{\"ecmaVersion\":2019}]"
        };
        App app = App.in(folder.resolve("app"))
                .install("kit", "1.0.0", App.code("run", 100))
                .file("src/main.js", "import { run } from 'kit'; import './cart.js'; window.a = [run, window.b?.c];")
                .file("src/cart.js", "window.cart = 1;");
        check(
                        app.build("esbuild"),
                        Stream.concat(Stream.of(rules), Stream.of("--update-baseline"))
                                .toArray())
                .expect(0);
        check(app.build("esbuild"), rules).expect(0);

        app.file("src/cart.js", "import { run } from 'kit'; window.cart = run;")
                .edit("src/main.js", "window.a =", "window.a ||=");
        assertThat(BuildJson.texts(check(app.build("esbuild"), rules).expect(1).json(), "findings", "rule"))
                .containsExactlyInAnyOrder("restricted-licenses", "ecma-version-check");
    }

    @Test
    void acceptedGrowthHoldsAgainstItsBaseAlone() {
        App app = App.in(folder.resolve("app"));
        IntFunction<Path> build = bytes ->
                app.file("src/main.js", "window.a = " + App.text("a", bytes)).build("esbuild");
        String growth = "entry-growth-limit=[\"error\",{\"maxTotalGrowth\":\"1 kB\"}]";
        Cli.doctor(folder, "snapshot", build.apply(1000), "-o", "base").expect(0);
        Path grown = build.apply(6000);
        check(grown, "--base", "base", "--rule", growth, "--update-baseline").expect(0);
        check(grown, "--base", "base", "--rule", growth).expect(0);

        Cli.doctor(folder, "snapshot", grown, "-o", "base").expect(0);
        check(build.apply(9000), "--base", "base", "--rule", growth).expect(1);
    }

    @Test
    void anUpdateFromOneBuildKeepsTheOthersEntries() {
        Path other = App.in(folder.resolve("app"))
                .file("src/main.js", "window.a = " + App.text("a", 20_000))
                .build("esbuild");
        check(App.sample("rspack"), other, "--rule", BUDGET, "--update-baseline")
                .expect(0);
        check(other, "--rule", BUDGET, "--update-baseline").expect(0);
        assertThat(check(App.sample("rspack"), "--rule", BUDGET)
                        .expect(0)
                        .json()
                        .get("known"))
                .isNotEmpty();
    }
}
