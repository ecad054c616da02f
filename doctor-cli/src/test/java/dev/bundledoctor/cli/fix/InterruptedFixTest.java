package dev.bundledoctor.cli.fix;

import static dev.bundledoctor.internal.fixtures.Arrows.BUILD;
import static dev.bundledoctor.internal.fixtures.Arrows.FILES;
import static dev.bundledoctor.internal.fixtures.Arrows.STATS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Arrows;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A signal that reaches the command while it tries edits. */
class InterruptedFixTest {
    @TempDir
    Path folder;

    private Arrows arrows;

    @BeforeEach
    void writeApp() {
        arrows = Arrows.in(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"TERM", "KILL"})
    void anInterruptedRunRestoresTheFilesOrSaysHow(String signal) {
        String stopOnceEdited =
                "if ! grep -q f10 src/10.js; then kill -" + signal + " $PPID; sleep 1; else " + BUILD + "; fi";
        Cli.launcher(folder, "fix", STATS, "--prove", stopOnceEdited);
        if (signal.equals("KILL")) {
            assertThat(arrows.edited()).isEqualTo(FILES);
            Cli.doctor(folder, "fix", STATS).refuses("did not finish", "`doctor fix --restore`");
            assertThat(Cli.doctor(folder, "fix", "--restore").expect(0).out()).contains("Restored src/10.js");
        }
        assertThat(arrows.edited()).isZero();
        assertThat(folder.resolve(".doctor-originals")).doesNotExist();
    }

    /** The build would go on for a minute. The pipe to {@code cat} stays open until Java has ended. */
    @ParameterizedTest
    @ValueSource(strings = {"shell", "npm"})
    void aKilledLauncherStopsTheBuildAndRestoresTheFiles(String kind, @TempDir Path npmPackage) {
        String killOnceEdited =
                "if ! grep -q f10 src/10.js; then trap 'touch stopped; exit' TERM; kill -KILL $(cat launcher);"
                        + " for turn in $(seq 600); do sleep 0.1; done; fi; " + BUILD;
        Path launcher = kind.equals("npm") ? npmLauncherIn(npmPackage) : Run.PROJECT.resolve("doctor");
        String start = "sh -c 'echo $$ >launcher; exec \"$@\"' sh \"$@\" 2>&1 | cat";

        Run run = Run.process(
                folder, Map.of(), "sh", "-c", start, "sh", launcher, "fix", STATS, "--prove", killOnceEdited);

        assertThat(run.out()).contains("Your files are as they were").doesNotContain("Exception", "A rule must");
        assertThat(arrows.edited()).isZero();
        assertThat(folder.resolve(".doctor-originals")).doesNotExist();
        Run.process(
                        folder,
                        Map.of(),
                        "sh",
                        "-c",
                        "for turn in $(seq 300); do [ -e stopped ] && exit; sleep 0.1; done; exit 1")
                .expect(0);
    }

    /** Lays the npm package's launcher out around the checkout's jars. */
    private Path npmLauncherIn(Path home) {
        Cli.launcher(folder, "--version").expect(0);
        Path sources = Run.PROJECT.resolve("doctor-cli/npm");
        App.in(home)
                .file("bin/doctor.cjs", App.read(sources.resolve("bin/doctor.cjs")))
                .file("lib/core/java.cjs", App.read(sources.resolve("lib/core/java.cjs")))
                .file("lib/core/shortcut.cjs", App.read(sources.resolve("lib/core/shortcut.cjs")))
                .link("jars", Run.PROJECT.resolve(".launcher/current/lib").toString());
        Path launcher = home.resolve("bin/doctor.cjs");
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        return launcher;
    }

    @Test
    void aSecondRunLeavesTheFirstAlone() {
        String launcher = "'" + Run.PROJECT.resolve("doctor") + "'";
        String restoreOnceEdited = "if ! grep -q f10 src/10.js; then printf $PPID >first; " + launcher
                + " fix --restore 2>second; fi; " + BUILD;

        Cli.launcher(folder, "fix", STATS, "--prove", restoreOnceEdited).expect(0);

        assertThat(App.read(folder.resolve("second")))
                .contains("Another `doctor fix` is at work", "as process " + App.read(folder.resolve("first")) + ".");
        assertThat(arrows.edited()).isEqualTo(FILES);
    }

    @Test
    void restoringTakesNoOtherJob() {
        Cli.doctor(folder, "fix", "--restore", "--unsafe").refuses("--restore reads no build");
    }
}
