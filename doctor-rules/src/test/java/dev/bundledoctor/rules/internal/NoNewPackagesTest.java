package dev.bundledoctor.rules.internal;

import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;

class NoNewPackagesTest {
    private static final TestBuild BASE = TestBuild.of("import 'old';")
            .withPackage("old", "1.0.0", "")
            .withPackage("kit", "1.0.0", "import 'old'; import 'part';")
            .withPackage("part", "1.0.0", "")
            .withPackage("kit/node_modules/old", "0.9.0", "");
    private static final TestBuild WITH_KIT = BASE.withFile("src/main.js", "import 'old';\nimport 'kit';");
    private static final RuleTester<?> RULE = RuleTester.of(new NoNewPackages()).withBase(BASE);

    @Test
    void packagesOfOneImportAreOneFinding() {
        RULE.on(WITH_KIT).finds("src/main.js:2: kit@1.0.0 and part@1.0.0 are new");
    }

    @Test
    void anUpgradeIsSilent() {
        RULE.on(BASE.withPackage("old", "2.0.0", "x")).isSilent();
    }

    @Test
    void allowedPackagesAreSilent() {
        RULE.withOptions("{\"allow\":[\"kit\",\"p*\"]}").on(WITH_KIT).isSilent();
    }
}
