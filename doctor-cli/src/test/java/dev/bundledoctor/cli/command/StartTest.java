package dev.bundledoctor.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run loads as it starts. */
class StartTest {
    @TempDir
    Path folder;

    @Test
    void aRunThatBindsNothingDoesNotLoadTheBinder() {
        Function<String, String> classes = setting -> {
            Run.process(
                            folder,
                            Map.of("DOCTOR_JAVA_OPTS", "-Xlog:class+load:file=classes.log::filecount=0"),
                            Run.PROJECT.resolve("doctor"),
                            "check",
                            App.sample("webpack"),
                            "--format=json",
                            "--rule=assets-count-limit=" + setting)
                    .expect(0);
            return App.read(folder.resolve("classes.log"));
        };
        assertThat(classes.apply("warn").contains("databind.ObjectMapper")).isFalse();
        assertThat(classes.apply("{}").contains("databind.ObjectMapper")).isTrue();
    }
}
