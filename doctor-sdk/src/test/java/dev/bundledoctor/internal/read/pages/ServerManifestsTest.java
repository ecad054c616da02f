package dev.bundledoctor.internal.read.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The formats that no framework app writes, and the manifests' faults. */
class ServerManifestsTest {
    @TempDir
    Path folder;

    private App withFiles(String output) {
        return App.in(folder)
                .file("package.json", "{}")
                .file(output + "/js/shop-1a2b3c4d.js", "a".repeat(300))
                .file(output + "/css/shop-2b3c4d5e.css", "b".repeat(50));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '¤', textBlock = """
            public/packs § public/packs/manifest.json § {"entrypoints":{"shop":{"assets":{"js":["/packs/js/shop-1a2b3c4d.js"],"css":["/packs/css/shop-2b3c4d5e.css"]}}}}
            public/build § public/build/entrypoints.json § {"entrypoints":{"shop":{"js":["/build/js/shop-1a2b3c4d.js"],"css":["/build/css/shop-2b3c4d5e.css"]}}}
            public/vite § public/vite/.vite/manifest.json § {"shop":{"file":"js/shop-1a2b3c4d.js","isEntry":true,"css":["css/shop-2b3c4d5e.css"]}}
            assets/bundles § webpack-stats.json § {"status":"done","chunks":{"shop":[{"name":"js/shop-1a2b3c4d.js","path":"/ci/assets/bundles/js/shop-1a2b3c4d.js"},{"name":"css/shop-2b3c4d5e.css"}]}}
            """)
    void anEntryHasItsScriptsAndStylesAndNothingOfAnEarlierBuild(String output, String file, String manifest) {
        withFiles(output)
                .file(file, manifest)
                .file(output + "/js/shop-9f8e7d6c.js", "old")
                .file(output + "/js/widget.js", "spare");

        Run run = Check.in(folder).format("json").run().expect(0);

        assertThat(run.build().entry("shop").at("/initial/parsed").asLong()).isEqualTo(350);
        assertThat(run.err()).contains("An earlier build left 3 B", "No entry of the manifest has js/widget.js");
    }

    @Test
    void aManifestThatNamesAMissingFileIsRefused() {
        withFiles("public/build")
                .file("public/build/manifest.json", "{\"shop\":{\"file\":\"js/gone.js\",\"isEntry\":true}}");

        Check.in(folder).run().refuses("names js/gone.js", "Make a production build again");
    }

    @Test
    void aBuildThatTheTrackerSawFailIsRefused() {
        withFiles("assets").file("webpack-stats.json", "{\"status\":\"error\",\"chunks\":{}}");

        Check.in(folder).run().refuses("has the status \"error\"");
    }

    @Test
    void aPageThatTheConfigNamesByAFileStartsFromItsEntry() {
        withFiles("public/build")
                .file("public/build/js/cart-3c4d5e6f.js", "c".repeat(7))
                .file("public/build/manifest.json", """
        {"shop":{"file":"js/shop-1a2b3c4d.js","isEntry":true,"css":["css/shop-2b3c4d5e.css"],"dynamicImports":["cart"]},"cart":{"file":"js/cart-3c4d5e6f.js"}}""")
                .file("doctor.config.json", "{pages:{'/cart':['js/cart-3c4d5e6f.js']}}");

        assertThat(Check.in(folder)
                        .format("json")
                        .run()
                        .build()
                        .page("/cart")
                        .at("/initial/parsed")
                        .asLong())
                .isEqualTo(357);
    }
}
