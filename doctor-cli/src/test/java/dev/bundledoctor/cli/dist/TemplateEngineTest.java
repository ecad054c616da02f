package dev.bundledoctor.cli.dist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** However the command was installed, only a run that writes a report starts Thymeleaf, and its logging stays silent. */
class TemplateEngineTest {
    @TempDir
    Path folder;

    private List<String> thymeleafClassesOf(Path doctor, String command, String event, String mark) {
        Map<String, String> logging =
                Map.of("DOCTOR_JAVA_OPTS", "-Xlog:class+" + event + ":file=classes.log::filecount=0");
        Run run = Run.process(folder, logging, doctor, command, App.sample("webpack"))
                .expect(0);
        assertThat(run.out() + run.err()).doesNotContain("SLF4J");
        return App.read(folder.resolve("classes.log"))
                .lines()
                .filter(line -> line.contains(mark))
                .toList();
    }

    private void assertOnlyTheReportLoadsIt(Path doctor) {
        assertOnlyTheReportLogs(doctor, "load", " org.thymeleaf.");
    }

    private void assertOnlyTheReportLogs(Path doctor, String event, String mark) {
        assertThat(thymeleafClassesOf(doctor, "check", event, mark)).isEmpty();
        assertThat(thymeleafClassesOf(doctor, "analyze", event, mark)).isNotEmpty();
    }

    @Test
    void inTheCheckout() {
        assertOnlyTheReportLoadsIt(Run.PROJECT.resolve("doctor"));
    }

    @Tag("slow")
    @Test
    void inTheArchive() {
        Path archive = App.files(Distribution.FOLDER, ".tar.gz").get(0);
        Run.process(folder, Map.of(), "tar", "-xzf", archive, "--strip-components=1")
                .expect(0);
        assertOnlyTheReportLoadsIt(folder.resolve("bin/doctor"));
    }

    @Tag("slow")
    @Test
    void inTheNpmRuntime() {
        // Java loads every class of this runtime's cache as it starts, so here a class counts once it is initialised.
        assertOnlyTheReportLogs(
                Distribution.INSTALLED.resolve("node_modules/.bin/doctor"), "init", "Initializing 'org/thymeleaf/");
    }
}
