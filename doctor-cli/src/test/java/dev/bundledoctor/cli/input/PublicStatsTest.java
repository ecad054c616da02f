package dev.bundledoctor.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other analyzers' stats files, read from the folder in the system property {@code public.stats}. */
class PublicStatsTest {
    private static Run check(String name, Object... more) {
        Path file = Path.of(System.getProperty("public.stats", "none"), name + ".json")
                .toAbsolutePath();
        assumeTrue(Files.exists(file), "public.stats names no folder with these files");
        return Cli.check(file, more);
    }

    @ParameterizedTest
    @CsvSource({
        "webpack4-prod, two, 5, 14",
        "with-children-array, bundle, 1, 4",
        "with-missing-module-chunks, valid, 2, 3",
        "with-module-concatenation-info, main, 1, 6",
        "with-modules-in-chunks, main, 8, 3",
        "with-worker-loader-dynamic-import, main, 3, 4",
    })
    void areReadWhole(String name, String entry, int assets, int modules) {
        BuildJson build = check(name).expect(0).build();
        assertThat(build.rows("missing")).isEmpty();
        assertThat(build.rows("assets")).hasSize(assets);
        assertThat(build.shipped()).hasSize(modules);
        assertThat(build.entry(entry).at("/initial/parsed").asLong()).isPositive();
    }

    @Test
    void webpackFourHasItsDuplicate() {
        assertThat(check("webpack4-prod", "--rule", "duplicate-package=warn").findings("duplicate-package"))
                .singleElement()
                .asString()
                .contains("bar ships 2 times");
    }

    @Test
    void aSharedRuntimeCountsForEachEntry() {
        assertThat(check("with-modules-in-chunks")
                        .build()
                        .entry("main")
                        .at("/initial/parsed")
                        .asLong())
                .isEqualTo(1053 + 152_607);
    }

    @Test
    void filteredAndEmptyStatsSaySo() {
        check("minimal-stats").refuses("left out", "assets: true");
        check("with-no-entrypoints").refuses("empty build");
    }
}
