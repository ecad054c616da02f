package dev.bundledoctor.internal.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.PublicStats;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other analyzers' stats files, read from the folder in the system property {@code public.stats}. */
class PublicStatsTest {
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
        BuildJson build = PublicStats.check(name).expect(0).build();
        assertThat(build.rows("missing")).isEmpty();
        assertThat(build.rows("assets")).hasSize(assets);
        assertThat(build.shipped()).hasSize(modules);
        assertThat(build.entry(entry).at("/initial/parsed").asLong()).isPositive();
    }

    @Test
    void aSharedRuntimeCountsForEachEntry() {
        assertThat(PublicStats.check("with-modules-in-chunks")
                        .build()
                        .entry("main")
                        .at("/initial/parsed")
                        .asLong())
                .isEqualTo(1053 + 152_607);
    }

    @Test
    void filteredAndEmptyStatsSaySo() {
        PublicStats.check("minimal-stats").refuses("left out", "assets: true");
        PublicStats.check("with-no-entrypoints").refuses("empty build");
    }
}
