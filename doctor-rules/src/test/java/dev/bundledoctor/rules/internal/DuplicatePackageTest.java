package dev.bundledoctor.rules.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    private static String adviceOnTwin(TestBuild build) {
        return RULE.withOptions("{\"ignore\":[\"store\",\"inner\"]}")
                .on(build)
                .finds("twin ships 2 times")
                .get(0)
                .suggestions()
                .get(0)
                .description();
    }

    private static TestBuild withTwice(TestBuild build, String name, String fields, String code) {
        String manifest = "{\"name\":\"" + name + "\",\"version\":\"1.0.0\"" + fields + "}";
        return build.withPackage(name, "1.0.0", code)
                .withFile("node_modules/" + name + "/package.json", manifest)
                .withPackage("kit/node_modules/" + name, "1.0.0", code)
                .withFile("node_modules/kit/node_modules/" + name + "/package.json", manifest);
    }

    @Test
    void copiesWithDifferentPeersAreNotMerged() {
        String peer = ",\"peerDependencies\":{\"store\":\"*\"}";
        TestBuild oneStore = twins("1.0.0", "1.0.0").withPackage("store", "1.0.0", "a=1;");
        TestBuild twoStores = oneStore.withPackage("kit/node_modules/store", "2.0.0", "a=2;");

        assertThat(adviceOnTwin(withTwice(oneStore, "twin", peer, "import 'store';")))
                .contains("one serves all");
        assertThat(adviceOnTwin(withTwice(twoStores, "twin", peer, "import 'store';")))
                .contains("peer dependency store (store@1.0.0 and store@2.0.0)", "use the same store")
                .doesNotContain("alias");
        assertThat(adviceOnTwin(withTwice(twoStores, "twin", peer, "a=1;")))
                .contains("(node_modules/store and node_modules/kit/node_modules/store)");
        assertThat(adviceOnTwin(withTwice(
                        withTwice(twoStores, "inner", peer, "import 'store';"), "twin", "", "import 'inner';")))
                .contains("peer dependency store");
    }

    @Test
    void aPatchedCopyIsNotMerged() {
        assertThat(adviceOnTwin(twins("1.0.0", "1.0.0")))
                .contains("their twin/index.js differs", "Apply the same patch")
                .doesNotContain("alias");
    }

    @ParameterizedTest
    @CsvSource({
        ".pnpm/twin@1.0.0_store@1.0.0, .pnpm/twin@1.0.0_store@2.0.0, for each set of peer dependencies",
        ".pnpm/twin@1.0.0, .pnpm/twin@1.0.0_patch_hash=abc123, not patched alike",
        "__virtual__/twin-virtual-0123456789, __virtual__/twin-virtual-abcdef0123, for each set of peer dependencies"
    })
    void aStoresFolderNamesShowPeersAndPatches(String one, String other, String advice) {
        assertThat(adviceOnTwin(TestBuild.of("import '../node_modules/" + one + "/node_modules/twin/index.js';\n"
                                + "import '../node_modules/" + other + "/node_modules/twin/index.js';")
                        .withPackage(one + "/node_modules/twin", "1.0.0", "a=1;")
                        .withPackage(other + "/node_modules/twin", "1.0.0", "a=1;")))
                .contains(advice);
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
