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

    @Test
    void aSecondRunLeavesTheFirstAlone() {
        String launcher = "'" + Run.PROJECT.resolve("doctor") + "'";
        String restoreOnceEdited =
                "if ! grep -q f10 src/10.js; then " + launcher + " fix --restore 2>second; fi; " + BUILD;

        Cli.launcher(folder, "fix", STATS, "--prove", restoreOnceEdited).expect(0);

        assertThat(App.read(folder.resolve("second"))).contains("Another `doctor fix` is at work");
        assertThat(arrows.edited()).isEqualTo(FILES);
    }

    @Test
    void restoringTakesNoOtherJob() {
        Cli.doctor(folder, "fix", "--restore", "--unsafe").refuses("--restore reads no build");
    }
}
