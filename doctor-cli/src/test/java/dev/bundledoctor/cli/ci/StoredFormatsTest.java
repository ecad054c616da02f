package dev.bundledoctor.cli.ci;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What users stored with a release. These fixtures must never be written again. */
class StoredFormatsTest {
    private static final Path FORMAT_1 = Run.PROJECT.resolve("doctor-cli/src/test/resources/format-1");

    @TempDir
    Path folder;

    @Test
    void aSnapshotOfFormatOneOpensWhole() {
        BuildJson build = Cli.check(FORMAT_1.resolve("clinic.snapshot")).build().addsUp();
        assertThat(build.shipped()).hasSize(22);
        assertThat(build.rows("pages")).isEmpty();
        assertThat(build.packages()).contains("tiny-date@1.2.0", "tiny-date@2.0.1");
        assertThat(build.entry("main").get("initial").toString())
                .isEqualTo("{\"source\":49387,\"parsed\":44134,\"gzip\":18017,\"brotli\":null}");
        assertThat(Cli.doctor(folder, "why", FORMAT_1.resolve("clinic.snapshot"), "zip-tables")
                        .out())
                .contains("src/export.js:1  imports  sheet-writer");
    }

    @Test
    void aSnapshotOfFormatTwoOpensWhole() {
        Path snapshot = FORMAT_1.resolveSibling("format-2/clinic.snapshot");
        BuildJson build = Cli.check(snapshot).build().addsUp();
        assertThat(build.shipped()).hasSize(22);
        assertThat(build.page("/").at("/initial/parsed").asLong()).isEqualTo(44_134);
        assertThat(build.page("/admin.html").get("caveats").toString()).contains("/chat.js");
        assertThat(build.module("src/export.js").get("size").has("estimatedMeasures"))
                .isFalse();
        JsonNode cache = Cli.doctor(folder, "diff", snapshot, App.sample("webpack"), "--format", "json")
                .json()
                .get("cache");
        assertThat(cache.at("/kept/parsed").asLong()).isGreaterThan(44_134);
        assertThat(cache.get("assets")).isEmpty();
    }

    @Test
    void aBaselineOfFormatOneStillCoversItsFindings() {
        Run run = Cli.check(
                App.sample("webpack"),
                "--baseline",
                FORMAT_1.resolve("baseline.json"),
                "--rule",
                "entry-size-limit=[\"error\",{\"maxInitialSize\":1000}]");
        assertThat(run.expect(0).json().get("known")).hasSize(10);
        assertThat(run.json().get("fixed").asInt()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"webpack, 22, 44053, 8678", "vite, 24, 50098, 4880"})
    void whatThePluginsSavedBeforeTheRecordOpensWhole(String bundler, int modules, long initial, long async) {
        Run run = Cli.check(FORMAT_1.resolve("saved-" + bundler + ".json"));
        BuildJson build = run.build();
        assertThat(build.json().at("/bundler/name").asText()).isEqualTo(bundler);
        assertThat(build.rows("modules")).hasSize(modules);
        assertThat(build.entry("main").at("/initial/parsed").asLong()).isEqualTo(initial);
        assertThat(build.entry("main").at("/async/parsed").asLong()).isEqualTo(async);
        assertThat(BuildJson.texts(run.json(), "findings", "rule"))
                .contains("circular-dependency", "duplicate-package");
    }

    @Test
    void anImportOfAModuleThatTheSnapshotLacksIsRefused() {
        String module = """
                {"path":"a.js","variant":"","kind":"FILE","format":"ESM","size":1}""";
        for (String ends : List.of("\"from\":1,\"to\":0", "\"from\":0,\"to\":1", "\"from\":0,\"to\":0,\"live\":[1]")) {
            App app = new App(folder).file("bad.snapshot", """
                    {"bundleDoctorSnapshot":1,"recordedBuilds":[{"bundler":"webpack","gzipLevel":6,
                     "imports":[{%s,"kind":"IMPORT","request":"./b","use":"SIDE_EFFECTS"}],
                     "assets":[],"chunks":[],"entries":[],"packages":[],"modules":[%s]}]}""".formatted(ends, module));
            Cli.check(App.sample("webpack"), "--base", app.folder().resolve("bad.snapshot"))
                    .refuses("damaged: an import's module", "doctor snapshot");
        }
    }

    @Test
    void newerFormatsAreRefusedByName() {
        App app = new App(folder)
                .file("next.snapshot", "{\"bundleDoctorSnapshot\":3}")
                .file("next.json", "{\"bundleDoctorBaseline\":3}");
        Cli.check(App.sample("webpack"), "--base", app.folder().resolve("next.snapshot"))
                .refuses("format 3", "Upgrade");
        Cli.check(App.sample("webpack"), "--baseline", app.folder().resolve("next.json"))
                .refuses("format 3", "Upgrade");
    }

    @Test
    void aBaselineOfFormatTwoStillCoversItsFindings() {
        Run run = Cli.check(
                App.sample("webpack"),
                "--baseline",
                FORMAT_1.resolveSibling("format-2/baseline.json"),
                "--rule",
                "restricted-packages=[\"error\",{\"packages\":[\"tiny-date\"]}]");
        assertThat(run.expect(0).json().get("known")).hasSize(10);
        assertThat(run.json().get("findings")).isEmpty();
        assertThat(run.json().get("fixed").asInt()).isZero();
    }
}
