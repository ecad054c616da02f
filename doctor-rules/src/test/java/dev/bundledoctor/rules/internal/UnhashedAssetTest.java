package dev.bundledoctor.rules.internal;

import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import java.util.List;
import org.junit.jupiter.api.Test;

class UnhashedAssetTest {
    private static final RuleTester<?> RULE = RuleTester.of(new UnhashedAsset());

    private static TestBuild lazy(String name, String code) {
        return TestBuild.of("import('./" + name + "');" + code).withFile("src/" + name, "a;");
    }

    private static final String MINIFIED = "a;".repeat(200);

    @Test
    void plainNamesAreReported() {
        for (String name : List.of("page.js", "user-settings.js", "chart-v2.js", "UserProfile.js", "facade.js")) {
            RULE.on(lazy(name, MINIFIED)).finds("no hash in their name: " + name);
        }
    }

    @Test
    void hashesOfAnyStyleAreSilent() {
        for (String name :
                List.of("page.1a2b3c4d.js", "page-N6RXOC2H.js", "page-Bx_p-wRt.js", "0123456789abcdef0123.js")) {
            RULE.on(lazy(name, MINIFIED)).isSilent();
        }
    }

    @Test
    void initialFilesAreSilent() {
        RULE.on(TestBuild.of(MINIFIED)).isSilent();
    }

    @Test
    void anUnminifiedBuildIsSilent() {
        RULE.on(lazy("page.js", "")).isSilent();
    }
}
