package dev.bundledoctor.internal.edit;

import static dev.bundledoctor.internal.fixtures.Arrows.FILES;
import static dev.bundledoctor.internal.fixtures.Arrows.STATS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Arrows;
import dev.bundledoctor.internal.fixtures.Fix;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Strikes at every write, rename and delete of a run in turn. No file may ever be other than as it was, or fully edited. */
class FaultsTest {
    private static final List<String> FILES = List.of("src/10.js", "src/deep/11.js");
    private static final String GOOD = "alert(1);";
    private static final String BROKEN = "alert(;";

    @TempDir
    Path folder;

    private App app;
    private Map<String, String> edits;
    private int stepAfterEdits;

    private String original(String file) {
        return "alert(" + App.text(file, 200) + "); //=> " + edits.get(file) + "\n";
    }

    private List<String> originals() {
        return FILES.stream().map(this::original).toList();
    }

    private List<String> texts() {
        return FILES.stream().map(file -> App.read(folder.resolve(file))).toList();
    }

    private void writeApp(String secondEdit) {
        edits = Map.of(FILES.get(0), GOOD, FILES.get(1), secondEdit);
        app = Arrows.in(folder).app().file("src/main.js", "import './10.js';\nimport './deep/11.js';\n");
        startOver();
        app.build("esbuild");
    }

    /** The sources are dated before the build, or the run would leave them as changed since. */
    private void startOver() {
        for (String file : FILES) {
            assertThat(app.file(file, original(file))
                            .folder()
                            .resolve(file)
                            .toFile()
                            .setLastModified(1000))
                    .isTrue();
        }
    }

    private void assertWhole() {
        for (String file : FILES) {
            assertThat(App.read(folder.resolve(file))).isIn(original(file), edits.get(file) + "\n");
        }
    }

    /** Recovery ends with the originals, unless the run had settled on {@code goal} before the fault. */
    private int strikeAtEachStep(FaultyDisk.Fault fault, Supplier<Fix> fix, List<String> goal) {
        for (int step = 0; ; step++) {
            startOver();
            FaultyDisk disk = new FaultyDisk(fault, step, this::assertWhole);
            Run run = fix.get().on(disk).run();
            assertWhole();
            if (run.exitCode() == 0) {
                assertThat(texts()).as("step %d", step).isEqualTo(goal);
            } else {
                run.refuses("No space left");
            }
            if (fault == FaultyDisk.Fault.ONCE) {
                assertThat(texts()).as("step %d", step).isEqualTo(run.exitCode() == 0 ? goal : originals());
            }

            Fix.in(folder, STATS).restore().expect(0);
            assertThat(texts()).as("step %d, restored", step).isEqualTo(run.exitCode() == 0 ? goal : originals());
            assertThat(folder.resolve(Originals.FOLDER)).doesNotExist();
            if (!disk.hasStruck()) {
                return step;
            }
        }
    }

    @ParameterizedTest
    @EnumSource(FaultyDisk.Fault.class)
    void aPlainRun(FaultyDisk.Fault fault) {
        writeApp(GOOD);

        assertThat(strikeAtEachStep(fault, () -> Fix.in(folder, STATS), List.of(GOOD + "\n", GOOD + "\n")))
                .isGreaterThan(20);
    }

    /** One edit breaks the build, so the run writes each file several times. */
    @Tag("slow")
    @ParameterizedTest
    @EnumSource(FaultyDisk.Fault.class)
    void aProof(FaultyDisk.Fault fault) {
        writeApp(BROKEN);
        String build = "'" + App.TOOLS.resolve("node_modules/.bin/esbuild")
                + "' src/main.js --bundle --minify --outdir=dist/esbuild --metafile=" + STATS;

        assertThat(strikeAtEachStep(
                        fault,
                        () -> Fix.in(folder, STATS).provenBy(build),
                        List.of(GOOD + "\n", original(FILES.get(1)))))
                .isGreaterThan(30);
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource(FaultyDisk.Fault.class)
    void aRecovery(FaultyDisk.Fault fault) {
        writeApp(GOOD);
        for (int step = 0; ; step++) {
            killOnceEdited();
            FaultyDisk disk = new FaultyDisk(fault, step, this::assertWhole);
            Fix.in(folder, STATS).on(disk).restore();
            assertWhole();

            Fix.in(folder, STATS).restore().expect(0);
            assertThat(texts()).as("step %d", step).isEqualTo(originals());
            if (!disk.hasStruck()) {
                assertThat(step).isGreaterThan(8);
                return;
            }
        }
    }

    @Test
    void recoveryLeavesLaterWorkAndItsCopy() {
        writeApp(GOOD);
        killOnceEdited();
        app.file(FILES.get(0), "my later work");

        Fix.in(folder, STATS).run().refuses("did not finish", "`doctor fix --restore`");
        Fix.in(folder, STATS).restore().refuses("Something else changed src/10.js", Originals.FOLDER);

        assertThat(texts()).containsExactly("my later work", original(FILES.get(1)));
        assertThat(folder.resolve(Originals.FOLDER).resolve(FILES.get(0))).hasContent(original(FILES.get(0)));
    }

    @Test
    void recoveryWorksFromAnotherFolderThatNamesTheRoot(@TempDir Path elsewhere) {
        writeApp(GOOD);
        killOnceEdited();

        Fix.in(elsewhere, STATS).withRoot(folder).restore().expect(0);

        assertThat(texts()).isEqualTo(originals());
    }

    @Test
    void deletingTheCopiesKeepsTheEdits() {
        writeApp(GOOD);
        killOnceEdited();

        Run.process(folder, Map.of(), "rm", "-r", Originals.FOLDER).expect(0);

        Fix.in(folder, app.build("esbuild")).run().expect(0);
        assertThat(texts()).containsOnly(GOOD + "\n");
    }

    @Test
    void recoveryUsesNoDamagedCopy() {
        writeApp(GOOD);
        killOnceEdited();
        app.file(Originals.FOLDER + "/" + FILES.get(0), "alert(");

        Fix.in(folder, STATS).restore().refuses("src/10.js keeps its edit");

        assertThat(texts()).containsExactly(GOOD + "\n", original(FILES.get(1)));
    }

    @Test
    void copiesWithNoJournalAreNeverTrusted() {
        writeApp(GOOD);
        app.file(Originals.FOLDER + "/" + FILES.get(0), "alert(")
                .file(Originals.FOLDER + "/" + FILES.get(1), original(FILES.get(1)));

        Fix.in(folder, STATS).restore().refuses("src/10.js differs from its copy");

        assertThat(texts()).isEqualTo(originals());
        assertThat(folder.resolve(Originals.FOLDER).resolve(FILES.get(0))).hasContent("alert(");
    }

    @Test
    void recoveryFollowsNoLinkOutOfTheProject(@TempDir Path elsewhere) {
        writeApp(GOOD);
        killOnceEdited();
        Path outside = App.write(elsewhere.resolve("10.js"), (GOOD + "\n").getBytes(UTF_8));
        assertThat(folder.resolve(FILES.get(0)).toFile().delete()).isTrue();
        app.link(FILES.get(0), outside.toString());

        Fix.in(folder, STATS).restore().refuses("Something else changed src/10.js");

        assertThat(outside).hasContent(GOOD);
        assertThat(folder.resolve(FILES.get(0))).isSymbolicLink();
    }

    /** Leaves both files edited, as a run does that is killed just before it settles. */
    private void killOnceEdited() {
        for (int step = stepAfterEdits; ; step++) {
            Fix.in(folder, STATS).restore().expect(0);
            startOver();
            Fix.in(folder, STATS)
                    .on(new FaultyDisk(FaultyDisk.Fault.KILL, step, () -> {}))
                    .run()
                    .expect(2);
            if (texts().equals(List.of(GOOD + "\n", GOOD + "\n"))) {
                stepAfterEdits = step;
                return;
            }
        }
    }
}
