package dev.bundledoctor.internal.read.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users stored with a release. These fixtures must never be written again. */
class StoredFormatsTest {
    private static final Path FORMAT_1 = Run.PROJECT.resolve("doctor-sdk/src/test/resources/format-1");

    @TempDir
    Path folder;

    @Test
    void aSnapshotOfFormatOneOpensWhole() {
        BuildJson build =
                Jobs.check(FORMAT_1.resolve("clinic.snapshot")).build().addsUp();
        assertThat(build.shipped()).hasSize(22);
        assertThat(build.rows("pages")).isEmpty();
        assertThat(build.packages()).contains("tiny-date@1.2.0", "tiny-date@2.0.1");
        assertThat(build.entry("main").get("initial").toString())
                .isEqualTo("{\"source\":49387,\"parsed\":44134,\"gzip\":18017,\"brotli\":null}");
        assertThat(Jobs.why(folder, FORMAT_1.resolve("clinic.snapshot"), "zip-tables")
                        .out())
                .contains("src/export.js:1  imports  sheet-writer");
    }

    @Test
    void aSnapshotOfFormatTwoOpensWhole() {
        Path snapshot = FORMAT_1.resolveSibling("format-2/clinic.snapshot");
        BuildJson build = Jobs.check(snapshot).build().addsUp();
        assertThat(build.shipped()).hasSize(22);
        assertThat(build.page("/").at("/initial/parsed").asLong()).isEqualTo(44_134);
        assertThat(build.page("/admin.html").get("caveats").toString()).contains("/chat.js");
        assertThat(build.module("src/export.js").get("size").has("estimatedMeasures"))
                .isFalse();
        JsonNode cache = Jobs.diff(folder, snapshot, App.sample("webpack"), "json")
                .json()
                .get("cache");
        assertThat(cache.at("/kept/parsed").asLong()).isGreaterThan(44_134);
        assertThat(cache.get("assets")).isEmpty();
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
            Check.asJson(App.sample("webpack"))
                    .base(app.folder().resolve("bad.snapshot"))
                    .run()
                    .refuses("damaged: an import's module", "doctor snapshot");
        }
    }

    @Test
    void newerFormatsAreRefusedByName() {
        App app = new App(folder)
                .file("next.snapshot", "{\"bundleDoctorSnapshot\":3}")
                .file("next.json", "{\"bundleDoctorBaseline\":3}");
        Check.asJson(App.sample("webpack"))
                .base(app.folder().resolve("next.snapshot"))
                .run()
                .refuses("format 3", "Upgrade");
        Check.asJson(App.sample("webpack"))
                .baseline(app.folder().resolve("next.json"))
                .run()
                .refuses("format 3", "Upgrade");
    }

    /** The Vite plugin wrote this one. Only the project's folder was changed, to {@code /project}. */
    @Test
    void aRecordOfFormatOneOpensWhole() {
        BuildJson build =
                Jobs.check(FORMAT_1.resolveSibling("format-2/record-vite.json")).build();
        assertThat(build.entry("index").at("/initial/parsed").asLong()).isEqualTo(2455);
        assertThat(build.entry("index").at("/async/parsed").asLong()).isEqualTo(21);
        assertThat(BuildJson.texts(build.module("src/main.js"), "imports"))
                .containsExactly(
                        "node_modules/dep/index.js", "src/later.js", "src/main.css", "virtual:vite/preload-helper.js");
        assertThat(BuildJson.texts(build.json(), "packages", "name")).containsExactly("dep");
    }
}
