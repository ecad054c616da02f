package dev.bundledoctor.rules.internal;

import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;

class LazyImportDefeatedTest {
    private static final RuleTester<?> RULE = RuleTester.of(new LazyImportDefeated());

    private static TestBuild main(String code) {
        return TestBuild.of(code)
                .withFile("src/editor.js", "export const e = 1;")
                .withFile("src/bar.js", "\n\nimport './editor.js';");
    }

    @Test
    void theStaticImportIsBlamed() {
        RULE.on(main("import './bar.js';\nimport('./editor.js');"))
                .finds("src/bar.js:3: The import() of ./editor.js at src/main.js:2 defers nothing");
    }

    @Test
    void aRealSplitIsSilent() {
        RULE.on(main("import('./editor.js');")).isSilent();
    }

    @Test
    void aStaticImportInLazyCodeIsSilent() {
        RULE.on(main("import('./bar.js'); import('./editor.js');")).isSilent();
    }

    @Test
    void anotherEntrysStaticImportIsSilent() {
        RULE.on(main("import('./editor.js');").withEntry("other", "src/other.js", "import './editor.js';"))
                .isSilent();
    }
}
