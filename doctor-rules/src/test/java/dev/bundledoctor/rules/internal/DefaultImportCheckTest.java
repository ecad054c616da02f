package dev.bundledoctor.rules.internal;

import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;

class DefaultImportCheckTest {
    private static final RuleTester<?> RULE = RuleTester.of(new DefaultImportCheck());
    private static final String FLAG = "Object.defineProperty(exports, '__esModule', { value: true });";

    private static TestBuild dep(String code) {
        return TestBuild.of("import dep from 'dep';").withPackage("dep", "1.0.0", code);
    }

    @Test
    void aMarkedModuleWithNoDefaultIsReported() {
        RULE.on(dep(FLAG + "exports.named = 1;")).finds("src/main.js:1: dep has no default export");
    }

    @Test
    void aDefaultOrPlainCommonJsIsSilent() {
        RULE.on(dep(FLAG + "exports.default = 1;")).isSilent();
        RULE.on(dep("exports.named = 1;")).isSilent();
        RULE.on(dep(FLAG + "module.exports = exports.main;")).isSilent();
    }

    @Test
    void aNamedImportIsSilent() {
        RULE.on(dep(FLAG).withFile("src/main.js", "import { named } from 'dep';"))
                .isSilent();
    }

    @Test
    void nodesInteropIsSilent() {
        RULE.on(dep(FLAG).withFile("package.json", "{\"type\":\"module\"}")).isSilent();
    }
}
