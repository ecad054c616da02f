package dev.bundledoctor.rules.internal;

import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class BuildTimeGrowthLimitTest {
    private static final TestBuild BASE =
            TestBuild.of("").withPackage("big", "1.0.0", "b").withTime(Duration.ofSeconds(10));
    private static final RuleTester<?> RULE =
            RuleTester.of(new BuildTimeGrowthLimit()).withBase(BASE);

    @Test
    void namesTheLargestAddition() {
        RULE.withOptions("{\"maxGrowth\":\"20%\"}")
                .on(BASE.withFile("src/main.js", "import 'big';//")
                        .withPackage("big", "1.0.0", "b".repeat(99))
                        .withTime(Duration.ofSeconds(13)))
                .finds(
                        "3 s (30.0%) longer than the base's 10 s; the limit is 20%. The largest addition: src/main.js:1 now imports big");
    }

    @Test
    void theLimitIsSilent() {
        RULE.withOptions("{\"maxGrowth\":\"3 s\"}")
                .on(BASE.withTime(Duration.ofSeconds(13)))
                .isSilent();
    }

    @Test
    void aFasterBuildIsSilent() {
        RULE.withOptions("{\"maxGrowth\":0}")
                .on(BASE.withTime(Duration.ofSeconds(9)))
                .isSilent();
    }
}
