package dev.bundledoctor.internal.edit;

import static dev.bundledoctor.internal.fixtures.Arrows.BUILD;
import static dev.bundledoctor.internal.fixtures.Arrows.FILES;
import static dev.bundledoctor.internal.fixtures.Arrows.STATS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Arrows;
import dev.bundledoctor.internal.fixtures.Fix;
import dev.bundledoctor.internal.fixtures.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Edits of a custom rule, held against rebuilds. */
class ProveTest {
    @TempDir
    Path folder;

    private Arrows arrows;

    @BeforeEach
    void writeApp() {
        arrows = Arrows.in(folder);
    }

    private Run prove(String command) {
        return Fix.in(folder, STATS).provenBy(command).run();
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"'alert(;', broke the build", "'LONG', won no bytes"})
    void oneBadEditAmongManyIsFoundByHalving(String edit, String reason) {
        arrows.offer(15, edit.replace("LONG", "alert(" + App.text("long", 250) + ");"));
        assertThat(prove(BUILD).expect(0).out())
                .contains("Took back arrows at src/15.js:1: it " + reason, "All scripts and styles");
        assertThat(arrows.edited()).isEqualTo(FILES - 1);
        assertThat(App.read(folder.resolve("runs")).length()).isLessThanOrEqualTo(11);
        assertThat(App.read(folder.resolve("dist/esbuild/main.js")))
                .contains("f15")
                .doesNotContain("f14");
        assertThat(folder.resolve(".doctor-originals")).doesNotExist();
    }

    @Test
    void aBuildThatFailsAnywayEditsNothing() {
        prove("echo no such script; exit 3").refuses("fails before any edit", "no such script", "exit code 3");
        assertThat(arrows.edited()).isZero();
    }

    @Test
    void onlyTheProjectsOwnFilesAreWritten(@TempDir Path elsewhere) {
        Path outside = App.write(elsewhere.resolve("a.js"), "kept".getBytes(UTF_8));
        arrows.app().install("kit", "1.0.0", "kept").link("src/link.js", outside.toString());
        arrows.offer(10, "alert(1); //=> node_modules/kit/index.js");
        arrows.offer(11, "alert(1); //=> src/link.js");
        arrows.app().build("esbuild");
        assertThat(Fix.in(folder, STATS).run().expect(0).out())
                .contains("node_modules/kit/index.js is not one of", "src/link.js is not one of");
        assertThat(List.of(outside, folder.resolve("node_modules/kit/index.js")))
                .allMatch(file -> App.read(file).equals("kept"));
        assertThat(arrows.edited()).isEqualTo(FILES - 2);
    }

    @Test
    void whatSomeoneElseWroteMeanwhileIsNotOverwritten() {
        prove("if ! grep -q f10 src/10.js; then echo mine >src/10.js; exit 1; else " + BUILD + "; fi")
                .refuses("Something else changed src/10.js", ".doctor-originals");
        assertThat(App.read(folder.resolve("src/10.js"))).isEqualTo("mine\n");
        assertThat(App.read(folder.resolve(".doctor-originals/src/10.js"))).contains("f10");
    }

    @Test
    void linksStayLinks() throws IOException {
        Files.move(folder.resolve("src/10.js"), folder.resolve("src/real.js"));
        arrows.app().link("src/10.js", "src/real.js");
        Files.createLink(folder.resolve("twin.js"), folder.resolve("src/11.js"));
        arrows.app().build("esbuild");

        assertThat(Fix.in(folder, STATS).run().expect(0).out()).contains("src/11.js has another name, a hard link");

        assertThat(folder.resolve("src/10.js")).isSymbolicLink().hasContent("alert(1);");
        assertThat(Files.isSameFile(folder.resolve("twin.js"), folder.resolve("src/11.js")))
                .isTrue();
    }

    /** The child would go on for a minute, and ends early only once this test has written its file. */
    @Test
    void aChildThatStaysInTheBackgroundIsNotAwaited() {
        String daemon =
                "(for turn in $(seq 600); do [ -e src/main.js -a ! -e stop ] || exit; sleep 0.1; done; touch outlived) & ";

        prove(daemon + BUILD).expect(0);

        arrows.app().file("stop", "");
        assertThat(folder.resolve("outlived")).doesNotExist();
        assertThat(arrows.edited()).isEqualTo(FILES);
    }

    @Test
    void aPatchFromInsideTheProjectHasOneKindOfPath() {
        arrows.app()
                .file("src/deep/30.js", "alert(" + App.text("deep", 200) + "); //=> alert(1);\n")
                .file("src/main.js", "import './10.js';\nimport './deep/30.js';\n")
                .build("esbuild");

        Run dryRun = Fix.in(folder.resolve("src/deep"), "../../" + STATS)
                .withRoot(folder)
                .rulesFrom("../../Arrows.java")
                .asDryRun()
                .run()
                .expect(0);

        assertThat(dryRun.err()).contains("Apply this patch in " + folder);
        arrows.app().file("fix.patch", dryRun.out());
        Run.process(folder, Map.of(), "git", "apply", "fix.patch").expect(0);
        assertThat(arrows.edited()).isEqualTo(2);
    }

    @Test
    void anEditThatAnotherOpensTheWayForIsMadeInTheNextRound() {
        arrows.offer(10, "alert(" + App.text("shorter", 100) + "); //=> alert(1);");
        arrows.app()
                .edit("Arrows.java", "split(\" //=> \")", "split(\" //=> \", 2)")
                .edit(
                        "Arrows.java",
                        "ReportData.of(\"Shorten it.\")",
                        "ReportData.of(\"Shorten it.\").withIdentity(parts[0])");

        prove(BUILD).expect(0);

        assertThat(arrows.edited()).isEqualTo(FILES);
        assertThat(App.read(folder.resolve("runs"))).hasSize(3);
    }

    @Test
    void aCurrentBuildWithNothingToEditIsNotBuiltAgain() {
        arrows.app().file("src/main.js", "alert(1);").build("esbuild");

        assertThat(prove(BUILD).expect(0).out()).contains("Nothing to edit.");
        assertThat(folder.resolve("runs")).doesNotExist();

        arrows.app().file("src/main.js", "import './10.js';");
        assertThat(folder.resolve("src/main.js").toFile().setLastModified(System.currentTimeMillis() + 5000))
                .isTrue();

        assertThat(prove(BUILD).expect(0).out()).contains("Kept arrows at src/10.js");
    }
}
