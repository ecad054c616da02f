package dev.bundledoctor.rules.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The edits that point an import past a barrel file. */
class BarrelEditsTest {
    private static final RuleTester<?> RULE = RuleTester.of(new BarrelFile());

    private static TestBuild app(String code, String barrel) {
        return TestBuild.of("import './page.ts';")
                .withFile("src/page.ts", code)
                .withFile("src/ui/index.ts", barrel + "\nexport { chart } from './chart';")
                .withFile("src/ui/chart.ts", "export const chart = draw();")
                .withFile("src/ui/a.ts", "export const one = 1; export default 1; export interface Props {}")
                .withFile("src/ui/b.ts", "export const one = 'b', two = 2;")
                .withFile("src/ui/old.js", "exports.one = 1;")
                .withFile("src/ui/again.ts", "export { one } from './a';")
                .withFile("src/ui/nested/index.ts", "export * from '../b';");
    }

    private static String fixed(TestBuild build) {
        return RULE.on(build).afterFix("src/page.ts");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            { one }      | export * from './a'; export { one } from './b'; | { one } from './ui/b'
            { one }      | export * from './a'; export * from './again';   | { one } from './ui/a'
            { two }      | export * from './a'; export * from './nested';  | { two } from './ui/nested'
            { x as y }   | export { two as x } from './b';                 | { two as y } from './ui/b'
            A            | export { default } from './a';                  | A from './ui/a'
            A            | export { two as default } from './b';           | { two as A } from './ui/b'
            { all }      | export * as all from './b';                     | * as all from './ui/b'
            """)
    void anImportGoesToTheReexportThatSuppliesItsName(String clause, String barrel, String expected) {
        assertThat(fixed(app("import " + clause + " from './ui';", barrel))).isEqualTo("import " + expected + ";");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            { one } | export * from './a'; export const one = 0;              | `one`, which the barrel file declares
            { one } | export * from './a'; const x = 0; export { x as one };  | `one`, which the barrel file declares
            { one } | export * from './a'; export * from './b';               | `one`, for which no other request
            { one } | export * from './a'; export * from './nested';          | `one`, for which no other request
            { one } | export * from './a'; export * from './old.js';          | `one`, for which no other request
            { one } | export { one } from './a' with { type: 'macro' };       | `one`, for which no other request
            A       | export * from './a';                                    | `default`, for which no other request
            """)
    void aNameOfUncertainOriginGetsNoEdit(String clause, String barrel, String reason) {
        ReportData finding = RULE.on(app("import " + clause + " from './ui';", barrel))
                .finds("src/ui/index.ts pulls in")
                .get(0);
        assertThat(finding.edits()).isEmpty();
        assertThat(finding.message()).contains("the use at src/page.ts:1 takes " + reason);
    }

    @Test
    void typesStayWithTheBarrelAndShipNothing() {
        assertThat(fixed(app("import { one, Props, type Size } from './ui';\nlet a: Props;", "export * from './a';")))
                .isEqualTo("""
                        import type { Size } from './ui';
                        import type { Props } from './ui';
                        import { one } from './ui/a';
                        let a: Props;""");
    }

    @Test
    void modulesStillRunInTheBarrelsOrder() {
        assertThat(fixed(app("import { two, one } from './ui';", "export { one } from './a'; export * from './b';")))
                .isEqualTo("import { one } from './ui/a';\nimport { two } from './ui/b';");
    }

    @Test
    void anAliasGivesWayToARelativePath() {
        assertThat(fixed(app("import { one, two } from '@shop/ui';", "export { one } from './a'; export * from '~/b';")
                        .withAlias("@shop/ui", "src/ui/index.ts")
                        .withAlias("~", "src/ui")))
                .isEqualTo("import { one } from './ui/a';\nimport { two } from './ui/b';");
    }

    @Test
    void aFileThatMustNameFilesInFullGetsTheRealName() {
        TestBuild build = app("import './deep/strict.mjs';", "export * from './nested';")
                .withFile("src/deep/strict.mjs", "import { two } from '../ui/index.ts';");
        assertThat(RULE.on(build).afterFix("src/deep/strict.mjs"))
                .isEqualTo("import { two } from '../ui/nested/index.ts';");
    }

    @Test
    void aLibraryKeepsItsName() {
        assertThat(fixed(app("import { kit } from './ui';", "export * from 'kit';")
                        .withPackage("kit", "1.0.0", "export const kit = 1;")))
                .isEqualTo("import { kit } from 'kit';");
    }
}
