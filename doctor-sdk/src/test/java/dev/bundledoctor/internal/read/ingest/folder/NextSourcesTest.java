package dev.bundledoctor.internal.read.ingest.folder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NextSourcesTest {
    @TempDir
    Path folder;

    private String pathOf(String source) {
        return new SourcePaths(folder, true)
                .nameOf(source, folder.resolve(".next"))
                .path();
    }

    @Test
    void aSourceAboveTheProjectIsNextsOnlyIfNextHasItBuilt() {
        App.in(folder).file("node_modules/next/dist/client/link.js", "");

        assertThat(pathOf("webpack://_N_E/../../src/client/link.tsx"))
                .isEqualTo("node_modules/next/src/client/link.tsx");
        assertThat(pathOf("webpack://_N_E/../src/select.tsx")).isEqualTo("src/select.tsx");
    }

    @Test
    void withoutThePackagesTheNameAloneDecides() {
        assertThat(pathOf("webpack://_N_E/../../src/client/link.tsx"))
                .isEqualTo("node_modules/next/src/client/link.tsx");
    }
}
