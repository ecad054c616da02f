package dev.bundledoctor.rules.internal;

import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;

class NoNewDuplicatesTest {
    private static final TestBuild BASE = TestBuild.of("import 'old';")
            .withPackage("old", "1.0.0", "")
            .withPackage("kit", "1.0.0", "import 'old'; import 'part';")
            .withPackage("part", "1.0.0", "")
            .withPackage("kit/node_modules/old", "0.9.0", "");
    private static final TestBuild WITH_KIT = BASE.withFile("src/main.js", "import 'old';\nimport 'kit';");
    private static final RuleTester<?> RULE =
            RuleTester.of(new NoNewDuplicates()).withBase(BASE);

    @Test
    void aNewCopyIsBlamedOnItsImport() {
        RULE.on(WITH_KIT).finds("src/main.js:2: old now ships 2 times, up from 1: old@0.9.0");
    }

    @Test
    void anOldDuplicateIsSilent() {
        RULE.withBase(WITH_KIT).on(WITH_KIT.withPackage("old", "2.0.0", "x")).isSilent();
    }

    @Test
    void anIgnoredPackageIsSilent() {
        RULE.withOptions("{\"ignore\":[\"old\"]}").on(WITH_KIT).isSilent();
    }
}
