package dev.bundledoctor.rules.internal;

import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;

class ModuleMixedChunksTest {
    private static final RuleTester<?> RULE = RuleTester.of(new ModuleMixedChunks());
    private static final TestBuild MIXED = TestBuild.of("import './money.js';")
            .withFile("src/money.js", "m;")
            .withEntry("admin", "src/admin.js", "import('./audit.js');")
            .withFile("src/audit.js", "import './money.js';");

    @Test
    void namesBothChunks() {
        RULE.on(MIXED).finds("src/money.js is in the initial chunk main and again in the async chunk audit");
    }

    @Test
    void twoInitialChunksAreSilent() {
        RULE.on(MIXED.withFile("src/admin.js", "import './audit.js';")).isSilent();
    }

    @Test
    void twoAsyncChunksAreSilent() {
        RULE.on(MIXED.withFile("src/main.js", "import('./money.js');")).isSilent();
    }

    @Test
    void aPartOfThePathIgnores() {
        RULE.withOptions("{\"ignore\":[\"money\"]}").on(MIXED).isSilent();
    }
}
