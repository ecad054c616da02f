package dev.bundledoctor.rules.internal;

import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;

class AssetSizeLimitTest {
    private static final RuleTester<?> RULE = RuleTester.of(new AssetSizeLimit());
    private static final TestBuild APP = TestBuild.of("a;")
            .withAsset("img/hero.png", 900)
            .withAsset("a.woff2", 300)
            .withAsset("main.js.map", 5000);

    @Test
    void typesAndNamesHaveLimits() {
        RULE.withOptions("{\"types\":{\"font\":299},\"files\":{\"hero*\":899}}")
                .on(APP)
                .finds("a.woff2 is 300 B; the limit is 299 B", "img/hero.png is 900 B");
    }

    @Test
    void mapsAreSilent() {
        RULE.withOptions("{\"maxSize\":900}").on(APP).isSilent();
    }

    @Test
    void theMostSpecificLimitHolds() {
        RULE.withOptions("{\"maxSize\":10,\"types\":{\"font\":300,\"image\":10},\"files\":{\"img/*.png\":\"1 kB\"}}")
                .on(APP)
                .isSilent();
    }

    @Test
    void ignoredFilesAreSilent() {
        RULE.withOptions("{\"maxSize\":300,\"ignore\":[\"img/\"]}").on(APP).isSilent();
    }

    @Test
    void aBudgetThatChecksNothingIsSkipped() {
        RULE.on(APP).skips("no limit");
        RULE.withOptions("{\"files\":{\"*.gif\":1}}").on(APP).skips("No asset fits");
    }
}
