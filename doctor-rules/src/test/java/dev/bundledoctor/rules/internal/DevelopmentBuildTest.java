package dev.bundledoctor.rules.internal;

import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;

class DevelopmentBuildTest {
    private static final RuleTester<?> RULE = RuleTester.of(new DevelopmentBuild());

    private static TestBuild importing(String file, String code) {
        return TestBuild.of("import 'ui/" + file + "';")
                .withPackage("ui", "1.0.0", "")
                .withFile("node_modules/ui/" + file, code);
    }

    @Test
    void aDevelopmentFileInMinifiedOutputIsReported() {
        RULE.on(importing("ui.development.js", "a;".repeat(500))).finds("development build of ui");
    }

    @Test
    void anUnminifiedBuildIsSilent() {
        RULE.on(importing("ui.development.js", "a;\n".repeat(500))).isSilent();
    }

    @Test
    void otherNamesAreSilent() {
        RULE.on(importing("device.js", "a;".repeat(500))).isSilent();
        RULE.on(importing("development/index.js", "a;".repeat(500))).isSilent();
    }

    @Test
    void anEmptiedFileIsSilent() {
        RULE.on(importing("ui.development.js", "a;")
                        .withFile("src/main.js", "import 'ui/ui.development.js';" + "a;".repeat(500)))
                .isSilent();
    }
}
