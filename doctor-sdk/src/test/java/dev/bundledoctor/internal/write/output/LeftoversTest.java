package dev.bundledoctor.internal.write.output;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The half-written files of runs that did not finish. */
class LeftoversTest {
    @TempDir
    Path folder;

    @Test
    void whatAKilledRunLeftGoesWithTheNextAndALiveRunsFileStays() {
        String dead = ".doctor-"
                + Run.process(folder, Map.of(), "node", "-p", "String(process.pid)")
                        .out()
                        .strip() + "-1.tmp";
        String live = ".doctor-" + ProcessHandle.current().pid() + "-1.tmp";
        new App(folder).file(dead, "half").file(live, "half");
        Jobs.snapshot(folder, App.sample("rspack"), "base.snapshot").expect(0);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("base.snapshot", live);
    }
}
