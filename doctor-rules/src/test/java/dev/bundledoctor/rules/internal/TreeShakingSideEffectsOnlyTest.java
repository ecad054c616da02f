package dev.bundledoctor.rules.internal;

import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;

class TreeShakingSideEffectsOnlyTest {
    private static final RuleTester<?> RULE = RuleTester.of(new TreeShakingSideEffectsOnly());

    private static TestBuild main(String code) {
        return TestBuild.of(code)
                .withFile("src/track.js", "export const a = track();")
                .withFile("src/look.css", "a{}")
                .withPackage("shim", "1.0.0", "shim();");
    }

    @Test
    void aBareImportIsReported() {
        RULE.on(main("\nimport './track.js';")).finds("src/main.js:2: src/track.js ships only");
        RULE.withOptions("{\"include\":[\"shim\"]}").on(main("import 'shim';")).finds("node_modules/shim/index.js");
    }

    @Test
    void usedModulesAreSilent() {
        RULE.on(main("import { a } from './track.js';")).isSilent();
        RULE.on(main("import './track.js';\nimport { a } from './track.js';")).isSilent();
        RULE.on(main("import('./track.js');")).isSilent();
    }

    @Test
    void stylesAndPackagesAreSilent() {
        RULE.on(main("import './look.css'; import 'shim';")).isSilent();
    }

    @Test
    void anEntryIsSilent() {
        RULE.on(main("import './track.js';").withEntry("track", "src/track.js", "track();"))
                .isSilent();
    }
}
