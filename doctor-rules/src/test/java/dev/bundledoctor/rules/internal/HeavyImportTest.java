package dev.bundledoctor.rules.internal;

import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class HeavyImportTest {
    private static final RuleTester<?> RULE = RuleTester.of(new HeavyImport());
    private static final String BULK = "export const a = '" + "a".repeat(40_000) + "';";

    private static TestBuild main(String code) {
        return TestBuild.of(code)
                .withPackage("big", "1.0.0", BULK)
                .withPackage("small", "1.0.0", "export const a = 1;")
                .withPackage("lodash", "4.0.0", "")
                .withFile("node_modules/lodash/lodash.js", "x = '" + "a".repeat(40_000) + "';")
                .withPackage("user", "1.0.0", "import 'lodash/lodash.js';");
    }

    @Test
    void anEscapingNamespaceAndAllOfLodashAreReported() {
        RULE.on(main("import * as all from 'big';\nimport _ from 'lodash/lodash.js';\nuse(all[name]);"))
                .finds("src/main.js:1: The namespace of big", "src/main.js:2: This import ships all of lodash");
    }

    @Test
    void readingExportsOffANamespaceIsSilent() {
        RULE.on(main("import * as all from 'big';\nuse(all.a, all['a'], other.all, 'all'); // all"))
                .isSilent();
    }

    @Test
    void aVariableThatHidesANamespaceIsSilent() {
        RULE.on(main("import * as all from 'big';\nuse(all.a, (all) => use(all));"))
                .isSilent();
    }

    @Test
    void aTemplateCanPassANamespaceOnOrPickOneExport() {
        TestBuild app = main("import './A.vue';");
        String script = "<script setup>import * as All from 'big';</script>";
        RULE.on(app.withFile("src/A.vue", script + "<template><component :is='All[name]' /></template>"))
                .finds("The namespace of big");
        RULE.on(app.withFile("src/A.vue", script + "<template><All.a>{{ All.a }}</All.a></template>"))
                .isSilent();
    }

    @Test
    void aSmallNamespaceIsSilent() {
        RULE.on(main("import * as all from 'small';\nuse(all);")).isSilent();
    }

    @Test
    void lodashThatADependencyNeedsIsSilent() {
        RULE.on(main("import _ from 'lodash/lodash.js'; import 'user';")).isSilent();
    }

    @Test
    void aWholeCollectionIsReportedOnceAndOneMemberIsNot() {
        UnaryOperator<TestBuild> withIcons = build -> build.withPackage(
                "@fortawesome/free-solid-svg-icons", "6.0.0", BULK + "export const fas = { a }, faUser = 1;");
        RULE.on(withIcons.apply(main("import { fas } from '@fortawesome/free-solid-svg-icons';\nuse(fas);")))
                .finds("src/main.js:1: This import of @fortawesome/free-solid-svg-icons ships the whole icon set");
        RULE.on(withIcons.apply(main("import * as all from '@fortawesome/free-solid-svg-icons';\nuse(all);")))
                .finds("the whole icon set");
        RULE.on(withIcons.apply(main("import { faUser } from '@fortawesome/free-solid-svg-icons';\nuse(faUser);")))
                .isSilent();
    }
}
