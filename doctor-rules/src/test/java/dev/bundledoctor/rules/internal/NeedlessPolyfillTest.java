package dev.bundledoctor.rules.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;

class NeedlessPolyfillTest {
    private static final RuleTester<?> RULE = RuleTester.of(new NeedlessPolyfill());
    private static final RuleTester<?> RECENT = RULE.withOptions("{ \"targets\": [\"chrome 100\"] }");
    private static final String BULK = "x = '" + "a".repeat(4000) + "';";

    private static TestBuild main(String code) {
        return TestBuild.of(code)
                .withPackage("whatwg-fetch", "3.0.0", BULK)
                .withPackage("client", "1.0.0", "import 'whatwg-fetch';")
                .withPackage("@babel/runtime", "7.0.0", "")
                .withFile("node_modules/@babel/runtime/helpers/inherits.js", BULK)
                .withPackage(
                        "core-js", "3.0.0", "require('./modules/es.map.js'); require('./modules/es.map.group-by.js');")
                .withFile("node_modules/core-js/modules/es.map.js", BULK)
                .withFile("node_modules/core-js/modules/es.map.group-by.js", BULK);
    }

    @Test
    void aBareImportGoesWithItsLine() {
        String code = "import 'whatwg-fetch';\nstart();\n";
        RECENT.on(main(code))
                .fixes("src/main.js", "start();\n")
                .finds("src/main.js:1: Your oldest browsers (chrome 100) have what whatwg-fetch");
    }

    @Test
    void coreJsIsNarrowedToWhatIsLacking() {
        String code = "import 'core-js';\n";
        RECENT.on(main(code))
                .fixes("src/main.js", "import 'core-js/modules/es.map.group-by.js';\n")
                .finds("1 of the 2 features");
    }

    @Test
    void anImportOfCoreJsThatTakesItsExportsIsNamed() {
        RECENT.on(main("import core from 'core-js';\nuse(core);"))
                .finds("There is no edit, as the use at src/main.js:1");
    }

    @Test
    void withNoImportGraphCoreJsIsNotNarrowed() {
        assertThat(RECENT.on(main("import 'core-js';").without(Build.Part.DEPENDENCIES))
                        .finds("1 of the 2 features")
                        .get(0)
                        .edits())
                .isEmpty();
    }

    @Test
    void helpersInOwnCodeAreReported() {
        RECENT.on(main("import '@babel/runtime/helpers/inherits.js';")).finds("needs helpers from @babel/runtime");
    }

    @Test
    void whatAnOldBrowserOrALibraryNeedsIsSilent() {
        RULE.withOptions("{ \"targets\": [\"chrome 100\", \"ie 11\"] }")
                .on(main("import 'whatwg-fetch'; import 'core-js'; import '@babel/runtime/helpers/inherits.js';"))
                .isSilent();
        RECENT.on(main("import 'whatwg-fetch'; import 'client';")).isSilent();
    }

    @Test
    void unknownTargetsSkipItOnlyWhereAPolyfillShips() {
        RULE.on(main("start();")).isSilent();
        RULE.on(main("import 'whatwg-fetch';")).skips("does not know your browsers");
        RULE.withOptions("{ \"targets\": [\"extends @acme/browsers\"] }")
                .on(main("import 'whatwg-fetch';"))
                .skips("extends @acme/browsers");
    }
}
