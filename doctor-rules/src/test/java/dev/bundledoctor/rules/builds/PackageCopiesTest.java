package dev.bundledoctor.rules.builds;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.BundleDoctor;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.PublicStats;
import dev.bundledoctor.internal.fixtures.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which copies of a package are duplicates, in real builds. */
class PackageCopiesTest {
    @TempDir
    Path folder;

    private App twoCopies(String nestedUse) {
        return App.in(folder)
                .installAt("node_modules/twin", "twin", "1.0.0", "\"sideEffects\":false,", App.code("twin", 100))
                .installAt(
                        "node_modules/kit/node_modules/twin",
                        "twin",
                        "1.0.0",
                        "\"sideEffects\":false,",
                        App.code("twin", 100))
                .install(
                        "kit",
                        "1.0.0",
                        "import { twin } from 'twin';\nexport const used = () => window.kit;\nexport const other = () => twin(1);\n")
                .file(
                        "src/main.js",
                        "import { twin } from 'twin';\nimport * as kit from 'kit';\nwindow.a = [twin, " + nestedUse
                                + "];\n");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild"})
    void theSameVersionTwiceIsADuplicateUnlessShakenOut(String bundler) {
        assertThat(Jobs.check(twoCopies("kit.other").build(bundler), "duplicate-package=on")
                        .findings("duplicate-package"))
                .hasSize(1);
        Run shaken = Jobs.check(twoCopies("kit.used").build(bundler), "duplicate-package=on");
        assertThat(shaken.findings("duplicate-package")).isEmpty();
        JsonNode gone = shaken.build().module("node_modules/kit/node_modules/twin/index.js");
        assertThat(gone.get("chunks")).isEmpty();
        assertThat(gone.at("/size/parsed").asText()).isEqualTo("0");
    }

    @Test
    void aCopyInAnotherBuildIsNoDuplicate() {
        Path stats = twoCopies("kit.used")
                .file("src/other.js", "import { other } from 'kit';\nwindow.a = other;\n")
                .build("rspack", "['main', 'other'].map((name) => ({ name, entry: { [name]: `./src/${name}.js` } }))");
        Run run = Jobs.check(stats);
        assertThat(run.build(0).bundlePackage("twin").get("path"))
                .isNotEqualTo(run.build(1).bundlePackage("twin").get("path"));
        assertThat(run.findings("duplicate-package")).isEmpty();
    }

    @Test
    void aFileIsLookedForInsideYarnsArchive() throws IOException {
        String inArchive = "node_modules/dep/";
        Path archive = folder.resolve(".yarn/cache/dep-npm-1.0.0-0123456789-abcdef0123.zip");
        Path stats = App.in(folder)
                .install("dep", "1.0.0", "window.a = 1;")
                .file("src/main.js", "import 'dep';\n")
                .build("esbuild");
        Files.writeString(stats, App.read(stats).replace(inArchive, folder.relativize(archive) + "/" + inArchive));
        Files.createDirectories(archive.getParent());
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            for (String name : List.of("index.js", "es/", "es/index.js")) {
                zip.putNextEntry(new ZipEntry(inArchive + name));
            }
        }

        BundlePackage dep = BundleDoctor.of(stats)
                .check()
                .builds()
                .get(0)
                .packageGraph()
                .packages()
                .get(0);
        assertThat(Stream.of("es/index.js", "es", "gone.js").filter(dep::hasFile))
                .containsExactly("es/index.js");
    }

    @Test
    void webpackFourHasItsDuplicate() {
        assertThat(PublicStats.check("webpack4-prod", "duplicate-package=warn").findings("duplicate-package"))
                .singleElement()
                .asString()
                .contains("bar ships 2 times");
    }
}
