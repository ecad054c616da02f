package dev.bundledoctor.rules.gate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BaselineTest {
    private static final String BUDGET = "entry-size-limit=[\"error\",{\"maxInitialSize\":\"10 kB\"}]";

    @TempDir
    Path folder;

    private Check check(Path stats) {
        return Check.in(folder, stats).format("json").baseline("known.json").maxWarnings(0);
    }

    @Tag("slow")
    @Test
    void linesHashesMachinesAndBundlersDoNotMakeAFindingNew() {
        check(App.sample("webpack")).run().refuses("does not exist", "--update-baseline");
        check(App.sample("webpack")).updatingBaseline().run().expect(0);
        String written = App.read(folder.resolve("known.json"));
        App moved = App.clinic(folder.resolve("elsewhere"))
                .edit("src/main.js", "import { day }", "\n\nwindow.first = 1;\nimport { day }");
        for (String bundler : List.of("webpack", "rspack", "esbuild")) {
            Run run = check(moved.build(bundler)).run();
            assertThat(BuildJson.texts(run.json(), "findings", "rule"))
                    .as(bundler)
                    .isEmpty();
            assertThat(run.json().get("known").size() + run.json().get("fixed").asInt())
                    .isEqualTo(8);
        }
        assertThat(folder.resolve("known.json")).hasContent(written);
    }

    @Tag("slow")
    @Test
    void anOverrunThatGetsWorseIsNew() {
        check(App.sample("webpack")).rule(BUDGET).updatingBaseline().run().expect(0);
        check(App.sample("webpack")).rule(BUDGET).run().expect(0);
        Path heavier = App.clinic(folder.resolve("app"))
                .edit("src/track.js", "'click'", App.text("click", 200))
                .build("webpack");
        assertThat(BuildJson.texts(check(heavier).rule(BUDGET).run().expect(1).json(), "findings", "rule"))
                .containsExactly("entry-size-limit");
    }

    @Test
    void fixedFindingsArePrunedOnRequestAndUncheckedOnesStay() {
        check(App.sample("webpack")).updatingBaseline().run();
        assertThat(check(App.sample("esbuild")).run().err())
                .contains("2 findings in the baseline no longer occur", "--update-baseline");
        check(App.sample("esbuild")).updatingBaseline().rule("cjs-require=off").run();
        assertThat(App.read(folder.resolve("known.json")))
                .contains("cjs-require")
                .doesNotContain("cross-chunks-package");
    }

    @Test
    void aFailedBuildIsNeverAccepted() {
        check(App.in(folder.resolve("app"))
                        .file("src/main.js", "import 'absent';")
                        .build("rspack"))
                .updatingBaseline()
                .run()
                .expect(1);
    }

    @Test
    void anotherFileIsNeverOverwritten() {
        new App(folder).file("known.json", "{\"name\":\"app\"}");
        check(App.sample("webpack")).updatingBaseline().run().refuses("not a baseline");
        assertThat(folder.resolve("known.json")).hasContent("{\"name\":\"app\"}");
    }

    @Test
    void anotherImporterOrOtherSyntaxIsNew() {
        String[] rules = {
            "restricted-licenses=[\"error\",{\"allow\":[\"MIT\"]}]",
            "ecma-version-check=[\"error\",{\"ecmaVersion\":2019}]"
        };
        App app = App.in(folder.resolve("app"))
                .install("kit", "1.0.0", App.code("run", 100))
                .file("src/main.js", "import { run } from 'kit'; import './cart.js'; window.a = [run, window.b?.c];")
                .file("src/cart.js", "window.cart = 1;");
        check(app.build("esbuild")).rule(rules).updatingBaseline().run().expect(0);
        check(app.build("esbuild")).rule(rules).run().expect(0);

        app.file("src/cart.js", "import { run } from 'kit'; window.cart = run;")
                .edit("src/main.js", "window.a =", "window.a ||=");
        assertThat(BuildJson.texts(
                        check(app.build("esbuild")).rule(rules).run().expect(1).json(), "findings", "rule"))
                .containsExactlyInAnyOrder("restricted-licenses", "ecma-version-check");
    }

    @Test
    void acceptedGrowthHoldsAgainstItsBaseAlone() {
        App app = App.in(folder.resolve("app"));
        IntFunction<Path> build = bytes ->
                app.file("src/main.js", "window.a = " + App.text("a", bytes)).build("esbuild");
        String growth = "entry-growth-limit=[\"error\",{\"maxTotalGrowth\":\"1 kB\"}]";
        Jobs.snapshot(folder, build.apply(1000), "base").expect(0);
        Path grown = build.apply(6000);
        check(grown).base("base").rule(growth).updatingBaseline().run().expect(0);
        check(grown).base("base").rule(growth).run().expect(0);

        Jobs.snapshot(folder, grown, "base").expect(0);
        check(build.apply(9000)).base("base").rule(growth).run().expect(1);
    }

    @Test
    void anUpdateFromOneBuildKeepsTheOthersEntries() {
        Path other = App.in(folder.resolve("app"))
                .file("src/main.js", "window.a = " + App.text("a", 20_000))
                .build("esbuild");
        check(App.sample("rspack"))
                .stats(other)
                .rule(BUDGET)
                .updatingBaseline()
                .run()
                .expect(0);
        check(other).rule(BUDGET).updatingBaseline().run().expect(0);
        assertThat(check(App.sample("rspack"))
                        .rule(BUDGET)
                        .run()
                        .expect(0)
                        .json()
                        .get("known"))
                .isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aPageThatJoinsAcceptedPagesIsNew(boolean entryListsItsPages) {
        String heavy = "<script src=/editor.js></script>";
        App app = App.in(folder)
                .file("dist/editor.js", App.code("editor", 30_000))
                .file("dist/signup.html", "<p>")
                .file("dist/admin/a.html", heavy)
                .file("dist/admin/b.html", heavy);
        Supplier<Check> gate = () ->
                Check.in(folder).baseline("known.json").rule("page-size-limit=['error',{'maxInitialSize':'20 kB'}]");
        gate.get().updatingBaseline().run().expect(0);
        if (!entryListsItsPages) {
            App.change(
                    folder.resolve("known.json"),
                    top -> top.get("findings").forEach(entry -> ((ObjectNode) entry).remove("instances")));
        }
        gate.get().run().expect(0);

        app.file("dist/signup.html", heavy);

        gate.get().run().expect(1);
    }
}
