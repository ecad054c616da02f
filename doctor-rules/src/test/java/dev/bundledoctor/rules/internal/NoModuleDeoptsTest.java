package dev.bundledoctor.rules.internal;

import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;

class NoModuleDeoptsTest {
    private static final RuleTester<?> RULE = RuleTester.of(new NoModuleDeopts());

    @Test
    void statsWithNoBailoutsAreSkipped() {
        RULE.on(TestBuild.of("eval(a)")).skips("optimizationBailout");
    }
}
