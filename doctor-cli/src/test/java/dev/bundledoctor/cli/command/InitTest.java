package dev.bundledoctor.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The config that {@code init} writes. */
class InitTest {
    @TempDir
    Path folder;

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
    void initLeavesAnotherToolsConfigAlone() {
        App.clinic(folder).file("doctor.config.json", "{\"blocking\":\"error\"}");

        assertThat(Cli.doctor(folder, "init", "dist/webpack/stats.json")
                        .expect(0)
                        .out())
                .contains("Wrote bundle-doctor.config.json");
        assertThat(folder.resolve("doctor.config.json")).hasContent("{\"blocking\":\"error\"}");
    }
}
