package dev.bundledoctor.rules.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RestrictedLicensesTest {
    private static final RuleTester<?> DENY =
            RuleTester.of(new RestrictedLicenses()).withOptions("{\"deny\":[\"GPL-3.0-only\",\"AGPL-*\"]}");
    private static final RuleTester<?> ALLOW =
            RuleTester.of(new RestrictedLicenses()).withOptions("{\"allow\":[\"MIT\",\"Apache-2.0\"]}");

    private static TestBuild under(String license) {
        return TestBuild.of("import 'dep';")
                .withPackage("dep", "1.0.0", "")
                .withFile("node_modules/dep/package.json", "{\"name\":\"dep\",\"license\":\"" + license + "\"}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "GPL-3.0",
                "GPLv3",
                "GNU GPL v3",
                "GNU General Public License version 3",
                "agpl-3.0-or-later",
                "MIT AND (GPL-3.0-only OR AGPL-1.0)",
                "MIT, GPL-3.0",
                "GPL-3.0-only WITH GCC-exception-3.1"
            })
    void forbiddenLicencesAreReported(String license) {
        DENY.on(under(license)).finds("src/main.js:1: dep is under " + license);
        ALLOW.on(under(license)).finds("not permitted");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MIT",
                "mit",
                "(MIT OR GPL-3.0-only)",
                "MIT AND Apache-2.0",
                "GPL-3.0 AND ISC OR MIT",
                "Apache-2.0 WITH LLVM-exception"
            })
    void anAcceptableChoiceIsSilent(String license) {
        DENY.on(under(license)).isSilent();
        ALLOW.on(under(license)).isSilent();
    }

    @Test
    void noLicenceFailsOnlyAnAllowList() {
        DENY.on(under("")).isSilent();
        ALLOW.on(under("")).finds("declares no licence");
    }

    @Test
    void anUnreadableManifestIsSkipped() {
        DENY.on(under("MIT").withFile("node_modules/dep/package.json", "{")).skips("--root");
    }

    @Test
    void aLicenceThatCannotBeReadIsNamed() {
        assertThat(DENY.on(under("SEE LICENSE IN COPYING")).notes())
                .singleElement()
                .asString()
                .contains("dep", "SEE LICENSE IN COPYING");
        ALLOW.on(under("SEE LICENSE IN COPYING")).finds("not permitted");
        ALLOW.on(under("Apache License, Version 2.0")).isSilent();
    }
}
