package dev.bundledoctor.rules.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;

class CrossChunksPackageTest {
    private static final RuleTester<?> RULE = RuleTester.of(new CrossChunksPackage());
    private static final TestBuild PAGES = TestBuild.of("import('./a.js'); import('./b.js');")
            .withFile("src/a.js", "import 'x'; import 'y';")
            .withFile("src/b.js", "import 'x'; import 'y';")
            .withPackage("x", "1.0.0", "x;".repeat(300))
            .withPackage("y", "1.0.0", "y;");

    @Test
    void packagesInTheSameChunksAreOneFinding() {
        assertThat(RULE.on(PAGES)
                        .finds("code of x and y is emitted in 2 chunks: a and b")
                        .get(0)
                        .savings()
                        .orElseThrow()
                        .require(Measure.PARSED))
                .isEqualTo(602);
    }

    @Test
    void sharedCodeIsSilent() {
        RULE.on(PAGES.withFile("src/main.js", "import 'x'; import 'y'; import('./a.js'); import('./b.js');"))
                .isSilent();
    }

    @Test
    void differentModulesOfOnePackageAreSilent() {
        RULE.on(PAGES.withFile("src/b.js", "import 'x/other.js';")
                        .withFile("node_modules/x/other.js", "o;".repeat(400)))
                .isSilent();
    }

    @Test
    void ignoredAndTinyCodeIsSilent() {
        RULE.withOptions("{\"ignore\":[\"x\"]}").on(PAGES).isSilent();
    }
}
