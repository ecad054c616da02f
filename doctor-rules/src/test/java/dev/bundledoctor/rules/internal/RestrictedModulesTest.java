package dev.bundledoctor.rules.internal;

import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import java.util.List;
import org.junit.jupiter.api.Test;

class RestrictedModulesTest {
    private static final RuleTester<?> RULE = RuleTester.of(new RestrictedModules());
    private static final TestBuild APP = TestBuild.of("import './server/db.js';\nimport 'dep/fp/a.js';")
            .withFile("src/server/db.js", "")
            .withFile("src/mock.js", "")
            .withPackage("dep", "1.0.0", "")
            .withFile("node_modules/dep/fp/a.js", "import './b.js';")
            .withFile("node_modules/dep/fp/b.js", "");

    @Test
    void ownFilesAndPackagesAreReported() {
        RULE.withOptions("{\"modules\":[{\"name\":\"src/server/**\",\"reason\":\"it holds secrets\"},\"dep/fp/**\"]}")
                .on(APP)
                .finds(
                        "src/main.js:1: src/server/db.js is restricted: it holds secrets.",
                        "src/main.js:2: node_modules/dep/fp/a.js, with 1 more of dep");
    }

    @Test
    void unshippedFilesAreSilent() {
        RULE.withOptions("{\"modules\":[\"src/mock.js\"]}").on(APP).isSilent();
    }

    @Test
    void oneStarStaysInItsFolder() {
        RULE.withOptions("{\"modules\":[\"src/*b.js\",\"*/fp/**\"]}").on(APP).isSilent();
    }

    @Test
    void onlyNewAcceptsWhatTheBaseShips() {
        RULE.withOptions("{\"modules\":[\"**\"],\"onlyNew\":true}")
                .withBase(APP)
                .on(APP)
                .isSilent();
    }

    @Test
    void aFolderStandsForAllThatIsInIt() {
        for (String folder : List.of("src/server", "src/server/", "./src/server", "server")) {
            RULE.withOptions("{\"modules\":[\"" + folder + "\"]}").on(APP).finds("src/server/db.js is restricted");
        }
        RULE.withOptions("{\"modules\":[\"src/serve\"]}").on(APP).isSilent();
    }
}
