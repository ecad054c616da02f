package dev.bundledoctor.rules.internal;

import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;

class EsmResolvedToCjsTest {
    private static final RuleTester<?> RULE = RuleTester.of(new EsmResolvedToCjs());

    private static TestBuild dep(String fields) {
        return TestBuild.of("import { a } from 'dep';")
                .withPackage("dep", "1.0.0", "exports.a = 1;")
                .withFile("node_modules/dep/es.js", "export const a = 1;")
                .withFile("node_modules/dep/es.mjs", "export const a = 1;")
                .withFile("node_modules/dep/web/index.js", "export const a = 1;")
                .withFile("node_modules/dep/package.json", ("{'name':'dep'," + fields + "}").replace('\'', '"'));
    }

    @Test
    void anEsBuildThatWasPassedOverIsReported() {
        RULE.on(dep("'module':'es.js'")).finds("although it has node_modules/dep/es.js");
        RULE.on(dep("'exports':{'.':{'import':{'types':'a.d.ts','default':'./es.mjs'}}}"))
                .finds("node_modules/dep/es.mjs");
    }

    @Test
    void noEsBuildIsSilent() {
        RULE.on(dep("'main':'index.js'")).isSilent();
        RULE.on(dep("'module':'./index'")).isSilent();
        RULE.on(dep("'exports':{'node':{'import':'./wrapper.mjs'},'default':'./index.js'}"))
                .isSilent();
    }

    @Test
    void aFileThatThePackageDoesNotHoldIsNotAdvised() {
        RULE.on(dep("'module':'gone.js'")).isSilent();
        RULE.on(dep("'exports':{'import':'./gone.mjs','default':'./index.js'}")).isSilent();
        RULE.on(dep("'module':'es.js','browser':{'./es.js':'./gone.js'}")).isSilent();
        RULE.on(dep("'module':'es.js','browser':{'./es.js':false}")).isSilent();
    }

    @Test
    void theAdviceNamesTheFileThatAFieldMeans() {
        RULE.on(dep("'module':'./web'")).finds("although it has node_modules/dep/web/index.js");
        RULE.on(dep("'module':'es.js','browser':{'./es':'./web/index.js'}"))
                .finds("although it has node_modules/dep/web/index.js");
    }

    @Test
    void aRequireIsSilent() {
        RULE.on(dep("'module':'es.js'").withFile("src/main.js", "require('dep');"))
                .isSilent();
    }

    @Test
    void anotherEsFileIsSilent() {
        RULE.on(dep("'module':'es.js'").withFile("node_modules/dep/index.js", "export const a = 1;"))
                .isSilent();
    }
}
