package dev.bundledoctor.cli.fix;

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

/** What {@code doctor fix} needs of the process around it. */
class FixCommandTest {
    private static final String STATS = "dist/esbuild/stats.json";
    private static final String SOURCE = "import _ from 'lodash';\nconsole.log(_.trim(' a '));\n";

    @TempDir
    Path folder;

    private App app;

    @BeforeEach
    void buildApp() {
        app = App.in(folder).withTools("lodash").file("src/main.js", SOURCE);
        app.build("esbuild");
    }

    @Test
    void aBudgetInTheBuildCommandDoesNotStopTheProof() {
        app.file(
                "doctor.config.json",
                "{ linter: { rules: { 'entry-size-limit': ['error', { maxInitialSize: '30 kB' }] } } }");
        String build = Arrows.BUILD + " && '" + Run.PROJECT.resolve("doctor") + "' check " + STATS;
        Cli.doctor(folder, "check", STATS).expect(1);

        assertThat(Cli.doctor(folder, "fix", STATS, "--prove", build).expect(0).out())
                .contains("Kept heavy-import");

        Cli.doctor(folder, "check", STATS).expect(0);
    }

    @Test
    void aRuleIsSetAsForACheck() {
        assertThat(Cli.doctor(folder, "fix", STATS, "--rule", "heavy-import=off")
                        .expect(0)
                        .out())
                .contains("Nothing to edit");
        assertThat(folder.resolve("src/main.js")).hasContent(SOURCE);
    }

    @Test
    void anUnusableTemporaryFolderIsNoVerdict() {
        Map<String, String> fileForFolder =
                Map.of("DOCTOR_JAVA_OPTS", "-Djava.io.tmpdir=" + folder.resolve("package.json"));
        Path launcher = Run.PROJECT.resolve("doctor");

        Run.process(folder, fileForFolder, launcher, "fix", STATS)
                .refuses("temporary folder", "-Djava.io.tmpdir=FOLDER");
        Run gate = Run.process(folder, fileForFolder, launcher, "check", STATS, "--max-warnings", "0");

        assertThat(gate.expect(2).out()).contains("No verdict: heavy-import", "temporary folder");
        assertThat(folder.resolve("src/main.js")).hasContent(SOURCE);
    }
}
