package dev.bundledoctor.rules.internal;

import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import java.util.List;
import org.junit.jupiter.api.Test;

class CjsRequireTest {
    private static final RuleTester<?> RULE = RuleTester.of(new CjsRequire());

    private static TestBuild main(String code) {
        return TestBuild.of(code)
                .withFile("src/a.js", "exports.a = 1;")
                .withFile("src/a.json", "{}")
                .withPackage("dep", "1.0.0", "var own = require('./b.js');")
                .withFile("node_modules/dep/b.js", "");
    }

    @Test
    void aWholeModuleIsReported() {
        RULE.on(main("\nconst a = require('./a.js');")).finds("src/main.js:2: require('./a.js')");
        RULE.on(main("use(require('./a.js'));")).finds("takes the whole module");
    }

    @Test
    void namedUsesAreSilent() {
        for (String code : List.of(
                "x = require('./a.js').a;", "x = require('./a.js')['a'];", "const { a, b: c } = require('./a.js');")) {
            RULE.on(main(code)).isSilent();
        }
    }

    @Test
    void sideEffectsAndReexportsAreSilent() {
        RULE.on(main("setUp()\nrequire('./a.js');")).isSilent();
        RULE.on(main("module.exports = require('./a.js');")).isSilent();
    }

    @Test
    void jsonAndDependenciesAreSilent() {
        RULE.on(main("const a = require('./a.json'); import 'dep';")).isSilent();
    }
}
