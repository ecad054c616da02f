package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;

class EntrySizeLimitTest {
    private static final RuleTester<?> RULE = RuleTester.of(new EntrySizeLimit());
    private static final TestBuild APP = TestBuild.of("import './big.js';import('./lazy.js');")
            .withFile("src/big.js", "b".repeat(1961))
            .withFile("src/lazy.js", "l".repeat(500))
            .withEntry("admin", "src/admin.js", "a");

    @Test
    void eachLoadHasItsLimit() {
        RULE.withOptions("{\"maxInitialSize\":1999,\"maxAsyncSize\":499,\"maxTotalSize\":\"2 kB\"}")
                .on(APP)
                .finds(
                        "src/main.js:1: The initial load of main is 2000 B; the limit is 1999 B",
                        "async load of main is 500 B",
                        "total load of main is 2.5 kB");
        RULE.withOptions("{\"maxInitialDownloadTime\":\"39 ms\",\"network\":\"Slow-3G\"}")
                .on(APP)
                .finds("takes 40 ms on slow-3g");
    }

    @Test
    void theLimitItselfIsSilent() {
        RULE.withOptions(
                        "{\"maxInitialSize\":\"2 kB\",\"maxAsyncSize\":500,\"maxTotalSize\":2500,\"maxInitialDownloadTime\":12}")
                .on(APP)
                .isSilent();
    }

    @Test
    void aPatternGoesOverTheGeneralLimit() {
        RULE.withOptions("{\"maxInitialSize\":10,\"entries\":{\"ma*\":{\"maxInitialSize\":\"3 kB\"}}}")
                .on(APP)
                .isSilent();
    }

    @Test
    void theMeasureCounts() {
        RULE.withOptions("{\"maxInitialSize\":200,\"measure\":\"gzip\"}")
                .on(APP)
                .isSilent();
    }

    @Test
    void aBudgetThatChecksNothingIsSkipped() {
        RULE.on(APP).skips("no limit");
        RULE.withOptions("{\"entries\":{\"mian\":{\"maxInitialSize\":1}}}")
                .on(APP)
                .skips("No entry fits mian");
        RULE.withOptions("{\"maxInitialSize\":1,\"builds\":[\"client\"]}")
                .on(APP)
                .skips("fits none");
        RULE.withOptions("{\"maxInitialSize\":1}")
                .on(APP.without(Build.Part.ASSETS))
                .skips("no assets");
    }
}
