package dev.bundledoctor.rules.internal;

import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;

class CircularDependencyTest {
    private static final RuleTester<?> RULE = RuleTester.of(new CircularDependency());
    private static final TestBuild RING = TestBuild.of("import './a.js';")
            .withFile("src/a.js", "import './b.js';")
            .withFile("src/b.js", "import './c.js';")
            .withFile("src/c.js", "import './a.js';");

    @Test
    void aGroupIsOneFindingWithItsShortestCycle() {
        RULE.on(RING.withFile("src/c.js", "import './a.js'; import './b.js';"))
                .finds("src/b.js:1: 3 modules import each other: src/b.js → src/c.js → src/b.js.");
    }

    @Test
    void aLazyImportIsSilent() {
        RULE.on(RING.withFile("src/c.js", "import('./a.js');")).isSilent();
    }

    @Test
    void aDiamondIsSilent() {
        RULE.on(RING.withFile("src/a.js", "import './b.js'; import './c.js';").withFile("src/c.js", ""))
                .isSilent();
    }

    @Test
    void aDependencysCycleIsSilent() {
        RULE.on(TestBuild.of("import 'x';")
                        .withPackage("x", "1.0.0", "import 'y';")
                        .withPackage("y", "1.0.0", "import 'x';"))
                .isSilent();
    }

    @Test
    void anIgnoredMemberBreaksTheCycle() {
        RULE.withOptions("{\"ignore\":[\"src/b.js\"]}").on(RING).isSilent();
    }
}
