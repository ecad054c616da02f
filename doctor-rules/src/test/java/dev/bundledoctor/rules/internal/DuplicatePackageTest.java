package dev.bundledoctor.rules.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;

class DuplicatePackageTest {
    private static final RuleTester<?> RULE = RuleTester.of(new DuplicatePackage());

    private static TestBuild twins(String outer, String inner) {
        return TestBuild.of("import 'twin';\nimport 'kit';")
                .withPackage("twin", outer, "window.a = 1;")
                .withPackage("kit", "1.0.0", "import 'twin';")
                .withPackage("kit/node_modules/twin", inner, "a=1;");
    }

    private static TestBuild asking(String project, String kit) {
        return twins("1.2.0", "1.1.0")
                .withFile("package.json", "{\"dependencies\":{\"twin\":\"" + project + "\"}}")
                .withFile(
                        "node_modules/kit/package.json",
                        "{\"name\":\"kit\",\"dependencies\":{\"twin\":\"" + kit + "\"}}");
    }

    @Test
    void saysWhetherTheRangesAllowOneCopy() {
        assertThat(RULE.on(asking("^1.2.0", "^1.0.0"))
                        .finds("src/main.js:2: twin ships 2 times")
                        .get(0)
                        .suggestions())
                .asString()
                .contains("Every importer's range allows twin@1.2.0");
        assertThat(RULE.on(asking("^1.2.0", "~1.1.0")).finds("twin").get(0).suggestions())
                .asString()
                .contains("No shipped version fits");
        assertThat(RULE.on(asking("latest", "*")).finds("twin").get(0).suggestions())
                .asString()
                .contains("Not every importer's range is known");
    }

    @Test
    void oneCopyIsSilent() {
        RULE.on(twins("1.0.0", "2.0.0").withFile("node_modules/kit/index.js", ""))
                .isSilent();
    }

    @Test
    void checkVersionIsTheLargestDifferenceReported() {
        RULE.withOptions("{\"checkVersion\":\"minor\"}")
                .on(twins("2.0.0", "1.0.0"))
                .isSilent();
        RULE.withOptions("{\"checkVersion\":\"null\"}")
                .on(twins("1.0.1", "1.0.0"))
                .isSilent();
        RULE.withOptions("{\"checkVersion\":\"minor\"}")
                .on(twins("1.1.0", "1.0.0"))
                .finds("twin");
    }

    @Test
    void anIgnoreEntryWithNoEffectGetsANote() {
        RuleTester.Outcome outcome =
                RULE.withOptions("{\"ignore\":[\"tw*\",\"gone\"]}").on(twins("1.0.0", "2.0.0"));
        outcome.isSilent();
        assertThat(outcome.notes()).singleElement().asString().contains("\"gone\" no longer");
    }

    @Test
    void partialStatsAreSkipped() {
        RULE.on(twins("1.0.0", "2.0.0").without(Build.Part.MODULES)).skips("no modules");
    }
}
