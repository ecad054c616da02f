package dev.bundledoctor.internal.read.ingest.folder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Check;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MappedSourcesTest {
    @TempDir
    Path folder;

    @Test
    void aChunkOfJsonBelongsToItsFileAlthoughNoneOfItIsMapped() {
        String code = "export default [\"" + "word ".repeat(4000) + "\"];";
        App.in(folder)
                .file("src/words.json", "[]")
                .file("dist/index.html", "<script type=module src=words.js></script>")
                .file("dist/words.js", code)
                .file("dist/words.js.map", "{\"version\":3,\"sources\":[\"../src/words.json\"],\"mappings\":\"\"}");

        assertThat(Check.asJson(folder.resolve("dist"))
                        .run()
                        .build()
                        .module("src/words.json")
                        .at("/size/parsed")
                        .asLong())
                .isEqualTo(code.length());
    }

    @Test
    void aSourceThatAPluginNamesFromItsOwnFolderIsFoundAmongThePackages() {
        App.in(folder).file("node_modules/core-js/internals/fails.js", "");

        assertThat(new SourcePaths(folder, false)
                        .nameOf("../../../../../core-js/internals/fails.js", folder.resolve("dist/assets"))
                        .path())
                .isEqualTo("node_modules/core-js/internals/fails.js");
    }
}
