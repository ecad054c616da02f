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

/** However the command was installed, only a run that writes a report starts Thymeleaf, and its logging stays silent. Java maps all of the npm runtime's cache at once, so a class counts when it is initialised. */
class TemplateEngineTest {
    @TempDir
    Path folder;

    private List<String> thymeleafClassesOf(Path doctor, String command) {
        Map<String, String> logging = Map.of("DOCTOR_JAVA_OPTS", "-Xlog:class+init:file=classes.log::filecount=0");
        Run run = Run.process(folder, logging, doctor, command, App.sample("webpack"))
                .expect(0);
        assertThat(run.out() + run.err()).doesNotContain("SLF4J");
        return App.read(folder.resolve("classes.log"))
                .lines()
                .filter(line -> line.contains("Initializing 'org/thymeleaf/"))
                .toList();
    }

    private void assertOnlyTheReportStartsIt(Path doctor) {
        assertThat(thymeleafClassesOf(doctor, "check")).isEmpty();
        assertThat(thymeleafClassesOf(doctor, "analyze")).isNotEmpty();
    }

    @Test
    void inTheCheckout() {
        assertOnlyTheReportStartsIt(Run.PROJECT.resolve("doctor"));
    }

    @Tag("slow")
    @Test
    void inTheArchive() {
        Path archive = App.files(Distribution.FOLDER, ".tar.gz").get(0);
        Run.process(folder, Map.of(), "tar", "-xzf", archive, "--strip-components=1")
                .expect(0);
        assertOnlyTheReportStartsIt(folder.resolve("bin/doctor"));
    }

    @Tag("slow")
    @Test
    void inTheNpmRuntime() {
        assertOnlyTheReportStartsIt(Distribution.INSTALLED.resolve("node_modules/.bin/doctor"));
    }
}
