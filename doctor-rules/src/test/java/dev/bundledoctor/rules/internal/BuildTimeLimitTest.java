package dev.bundledoctor.rules.internal;

import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class BuildTimeLimitTest {
    private static final RuleTester<?> RULE = RuleTester.of(new BuildTimeLimit());
    private static final TestBuild SLOW = TestBuild.of("").withTime(Duration.ofMillis(1500));

    @Test
    void aSlowBuildIsReported() {
        RULE.withOptions("{\"maxTime\":1499}").on(SLOW).finds("took 1.5 s; the limit is 1.499 s");
    }

    @Test
    void theLimitIsSilent() {
        RULE.withOptions("{\"maxTime\":\"1.5 s\"}").on(SLOW).isSilent();
    }

    @Test
    void minutesAreRead() {
        RULE.withOptions("{\"maxTime\":\"1 min\"}").on(SLOW).isSilent();
    }

    @Test
    void noTimeOrLimitIsSkipped() {
        RULE.withOptions("{\"maxTime\":1}").on(TestBuild.of("")).skips("no build time");
        RULE.on(SLOW).skips("no limit");
    }
}
