package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;

class AssetsCountLimitTest {
    private static final RuleTester<?> RULE = RuleTester.of(new AssetsCountLimit());

    @Test
    void oneTooManyIsReported() {
        RULE.withOptions("{\"limit\":1}")
                .on(TestBuild.of("").withAsset("a.png", 1))
                .finds("emits 2 assets; the limit is 1");
    }

    @Test
    void theLimitIsSilent() {
        RULE.withOptions("{\"limit\":1}").on(TestBuild.of("")).isSilent();
    }

    @Test
    void theDefaultIsSilentOnASmallBuild() {
        RULE.on(TestBuild.of("").withAsset("a.png", 1)).isSilent();
    }

    @Test
    void aPartialListIsSkipped() {
        RULE.on(TestBuild.of("").without(Build.Part.ASSETS)).skips("no assets");
    }
}
