package dev.bundledoctor.rules.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The edits that narrow an import of all of lodash. */
class LodashEditsTest {
    private static RuleTester.Outcome run(String path, String code) {
        return RuleTester.of(new HeavyImport())
                .on(TestBuild.of("import './" + path + "';")
                        .withFile("src/" + path, code)
                        .withPackage("lodash", "4.0.0", "")
                        .withFile("node_modules/lodash/lodash.js", "x = '" + "a".repeat(70_000) + "';"));
    }

    private static ReportData findingIn(String path, String code) {
        return run(path, code).finds("all of lodash").get(0);
    }

    private static String fixed(String path, String code) {
        return run(path, code.replace("LODASH", "lodash/lodash.js")).afterFix("src/" + path);
    }

    @Test
    void defaultNamedAndNamespaceFormsKeepTheirStyle() {
        assertThat(fixed("a.js", "import _ from 'LODASH';\nuse(_.trim(a), _.trim, _.pad(b));"))
                .isEqualTo(
                        "import pad from 'lodash/pad.js';\nimport trim from 'lodash/trim.js';\nuse(trim(a), trim, pad(b));");
        assertThat(fixed("a.js", "import { trim, pad as fill } from \"LODASH\"\r\nuse(trim, fill)"))
                .isEqualTo(
                        "import fill from \"lodash/pad.js\"\r\nimport trim from \"lodash/trim.js\"\r\nuse(trim, fill)");
        assertThat(fixed("a.js", "import {\n  trim, // for typing\n} from 'LODASH';"))
                .isEqualTo("// for typing\nimport trim from 'lodash/trim.js';");
        assertThat(fixed("a.jsx", "import * as lo from 'LODASH';\nuse(<p>{lo.trim(a)}</p>);"))
                .isEqualTo("import trim from 'lodash/trim.js';\nuse(<p>{trim(a)}</p>);");
    }

    @Test
    void aNameThatIsTakenOrHiddenIsLeftAlone() {
        assertThat(fixed("a.js", "import _ from 'LODASH';\nconst map = _.map(a, (_, i) => _.size + i);"))
                .isEqualTo("import lodashMap from 'lodash/map.js';\nconst map = lodashMap(a, (_, i) => _.size + i);");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "_.chain(a).trim()",
                "_(a).trim()",
                "_[name](a)",
                "use(_)",
                "use({ _ })",
                "_.trim = 1",
                "_.VERSION",
                "export { _ }",
                "eval('_.trim(a)')",
                "use(({ a = _ }) => a)"
            })
    void aUseThatCannotBeFollowedGetsNoEdit(String use) {
        ReportData finding = findingIn("a.js", "import _ from 'lodash/lodash.js';\n_.pad(a);\n" + use);
        assertThat(finding.edits()).isEmpty();
        assertThat(finding.isSavingsCeiling()).isTrue();
        assertThat(finding.message()).contains("src/a.js:3 cannot be followed");
    }

    @Test
    void aFunctionThatShipsAlreadyIsNotPaidForAgain() {
        TestBuild whole = TestBuild.of("import _ from 'lodash/lodash.js';\nimport './b.js';\n_.noop();")
                .withFile("src/b.js", "")
                .withPackage("lodash", "4.0.0", "")
                .withFile("node_modules/lodash/noop.js", "")
                .withFile("node_modules/lodash/lodash.js", "x = '" + "a".repeat(70_000) + "';");
        Function<TestBuild, Long> saving = build -> RuleTester.of(new HeavyImport())
                .on(build)
                .finds("all of lodash")
                .get(0)
                .savings()
                .orElseThrow()
                .rank();
        assertThat(saving.apply(whole)).isLessThan(70_007);
        assertThat(saving.apply(whole.withFile("src/b.js", "import 'lodash/noop.js';")))
                .isEqualTo(70_007);
    }

    @Test
    void aTypeKeepsAnImportThatShipsNothing() {
        assertThat(fixed("a.ts", "import _ from 'LODASH';\nconst a: _.Dictionary<number> = _.countBy(b);"))
                .isEqualTo(
                        "import type _ from 'lodash/lodash.js';\nimport countBy from 'lodash/countBy.js';\nconst a: _.Dictionary<number> = countBy(b);");
    }

    @Test
    void typesKeepTheirImportsHoweverTheyAreWritten() {
        assertThat(fixed("a.ts", "import _, { type List, Many, pad } from 'LODASH';\nlet a: Many<typeof _.trim>;"))
                .isEqualTo("""
                        import type { List } from 'lodash/lodash.js';
                        import type _ from 'lodash/lodash.js';
                        import type { Many } from 'lodash/lodash.js';
                        import pad from 'lodash/pad.js';
                        let a: Many<typeof _.trim>;""");
    }

    @Test
    void twoImportsInOneFileDeclareNoNameTwice() {
        assertThat(fixed("a.js", "import _ from 'LODASH';\nimport lo from 'LODASH';\n_.trim(lo.trim(a));"))
                .isEqualTo(
                        "import trim from 'lodash/trim.js';\nimport lodashTrim from 'lodash/trim.js';\ntrim(lodashTrim(a));");
    }

    @Test
    void optionalCallsAndQuotedNamesAreFollowed() {
        assertThat(fixed("a.js", "import _ from 'LODASH';\n_?.trim?.(_['trim'](a));"))
                .isEqualTo("import trim from 'lodash/trim.js';\ntrim?.(trim(a));");
    }

    @Test
    void removingAnUnusedImportJoinsNoStatementsAndLeavesAModule() {
        assertThat(fixed("a.js", "export const a = b\nimport _ from 'LODASH'\n;[a].map(f)"))
                .isEqualTo("export const a = b\n;[a].map(f)");
        assertThat(fixed("a.js", "import _ from 'LODASH';\nuse(this);")).isEqualTo("export {};\nuse(this);");
    }

    @Test
    void aVariableThatHidesTheImportIsLeftAlone() {
        String others = "{ const _ = b; _.trim(); } use(({ _ }) => _.trim(), function () { _.trim(); var _; });";
        assertThat(fixed("a.js", "import _ from 'LODASH';\n_.pad(a);" + others))
                .isEqualTo("import pad from 'lodash/pad.js';\npad(a);" + others);
    }

    @Test
    void aVueTemplateIsEditedInASpreadButNotWhereALoopHidesTheImport() {
        String template = "<template>{{ [...%s(a)] }}<p v-for='_ in a'>{{ _.trim() }}</p></template>";
        assertThat(fixed("a.vue", "<script setup>import _ from 'LODASH'</script>" + template.replace("%s", "_.uniq")))
                .isEqualTo("<script setup>import uniq from 'lodash/uniq.js'</script>" + template.replace("%s", "uniq"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.vue    | <template lang="pug">p {{ _.trim(a) }}</template>
            a.vue    | <template><p :_ /></template>
            a.svelte | {$_.trim(a)}
            a.svelte | <p {..._}></p>
            """)
    void aUseInATemplateThatCannotBeFollowedGetsNoEdit(String path, String template) {
        ReportData finding = findingIn(path, "<script setup>import _ from 'lodash/lodash.js'</script>\n" + template);
        assertThat(finding.edits()).isEmpty();
        assertThat(finding.message()).contains(path + ":2 cannot be followed");
    }

    @Test
    void anAstroFileIsEditedInItsScriptButNotInWhatRunsOnTheServer() {
        String server = "---\nimport _ from 'lodash/lodash.js';\n---\n<p>{_.pad(a)}</p>";
        // A test's build does not follow the imports of an Astro file, so another file brings lodash in.
        TestBuild build = TestBuild.of("import './a.astro'; import { noop } from 'lodash/lodash.js';")
                .withFile("src/a.astro", server + "<script>import _ from 'lodash/lodash.js'; _.trim(a);</script>")
                .withPackage("lodash", "4.0.0", "")
                .withFile("node_modules/lodash/lodash.js", "x = '" + "a".repeat(70_000) + "';");
        assertThat(RuleTester.of(new HeavyImport()).on(build).afterFix("src/a.astro"))
                .isEqualTo(server + "<script>import trim from 'lodash/trim.js'; trim(a);</script>");
    }

    @Test
    void aSvelteFileIsEditedInItsScriptAndExpressions() {
        assertThat(
                        fixed(
                                "a.svelte",
                                "<script>\n\timport _ from 'LODASH';\n</script>\n<p title=\"{_.trim(a)}\">_.pad(a) {_.trim('_.pad(a)')}</p>"))
                .isEqualTo(
                        "<script>\n\timport trim from 'lodash/trim.js';\n</script>\n<p title=\"{trim(a)}\">_.pad(a) {trim('_.pad(a)')}</p>");
    }
}
