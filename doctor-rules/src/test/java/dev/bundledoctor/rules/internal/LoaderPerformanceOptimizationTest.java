package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;

class LoaderPerformanceOptimizationTest {
    private static final RuleTester<?> RULE = RuleTester.of(new LoaderPerformanceOptimization());

    @Test
    void aBuildWithNoLoadersIsSilent() {
        RULE.withOptions("{\"threshold\":0}")
                .on(TestBuild.of("import 'dep';").withPackage("dep", "1.0.0", ""))
                .isSilent();
    }

    @Test
    void partialStatsAreSkipped() {
        RULE.on(TestBuild.of("").without(Build.Part.MODULES)).skips("no modules");
    }
}
