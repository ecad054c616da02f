package dev.bundledoctor.rules.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What keeps an import of all of lodash from being narrowed, and what only looks as if it would. */
class LodashObstaclesTest {
    private static final RuleTester<?> RULE = RuleTester.of(new HeavyImport());
    private static final String IMPORT = "import _ from 'lodash/lodash.js';\n";

    private static TestBuild app(String path, String code) {
        return TestBuild.of("import './" + path + "';")
                .withFile("src/" + path, code)
                .withPackage("lodash", "4.0.0", "")
                .withFile("node_modules/lodash/lodash.js", "x = '" + "a".repeat(70_000) + "';");
    }

    private static TestBuild withLibrary(String use, String library) {
        return app("a.js", IMPORT + "import 'kit';\n" + use).withPackage("kit", "1.0.0", library);
    }

    private static void assertNoEdit(TestBuild build, String reason) {
        ReportData finding = RULE.on(build).finds("all of lodash").get(0);
        assertThat(finding.edits()).isEmpty();
        assertThat(finding.isSavingsCeiling()).isTrue();
        assertThat(finding.message()).contains("There is no edit", reason);
    }

    private static void assertEdited(TestBuild build) {
        ReportData finding = RULE.on(build).finds("all of lodash").get(0);
        assertThat(finding.edits()).as(finding.message()).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "_.template(text)",
                "_.templateSettings.escape = a",
                "_.mixin({ trim })",
                "_.partial(f, _)",
                "_.iteratee = f",
                "_.trim ??= f",
                "(_.trim as any) = f",
                "(_ as any).trim = f",
                "_.trim++",
                "delete _.trim",
                "[_.trim] = a",
                "[_.trim = f] = a",
                "[..._.trim] = a",
                "({ a: _.trim } = b)",
                "for (_.trim of a);",
                "use(<_.trim />)",
                "use(typeof _)",
                "export default _",
                "export { trim } from 'lodash/lodash.js'"
            })
    void aUseThatNeedsTheWholeLibraryIsNamed(String use) {
        assertNoEdit(app("a.tsx", IMPORT + use), "src/a.tsx:2 cannot be followed");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "_.memoize.Cache = WeakMap",
                "use(_.memoize)",
                "import { memoize } from 'lodash/lodash.js'; memoize.Cache = WeakMap",
                "_.bind(f, a, _.bind.placeholder)",
                "_.partial(f, _.curry(g).placeholder)",
                "_.times(2, 'a')",
                "_.times(2, unknown)",
                "_.forEach(a, 'active')"
            })
    void aFunctionWhoseOwnFileBehavesDifferentlyIsNamed(String use) {
        assertNoEdit(app("a.js", IMPORT + use), "src/a.js:2 may behave differently with lodash/");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "_.memoize(f)",
                "_.partial(f, 1)",
                "_.uniqueId()",
                "const row = () => 1; _.times(2, row); _.times(2)",
                "_.forEach(a, f)",
                "_.max.apply(null, a)",
                "[a = _.noop] = b"
            })
    void theirOrdinaryUsesAreEdited(String use) {
        assertEdited(app("a.js", IMPORT + use));
    }

    @Test
    void aChangeToTheLibraryInAnotherFileStopsEveryEdit() {
        assertNoEdit(
                app("a.js", IMPORT + "import './b.js'; _.trim(a);").withFile("src/b.js", IMPORT + "_.trim = f;"),
                "src/b.js:2");
    }

    @Test
    void stateThatAFunctionsOwnFileHasAlreadyIsNotJoined() {
        assertNoEdit(
                withLibrary("_.uniqueId()", "import 'lodash/uniqueId.js';")
                        .withFile("node_modules/lodash/uniqueId.js", ""),
                "src/a.js would share the counter");
        assertNoEdit(
                withLibrary("_.get(a, 'b.c')", "require('lodash/memoize.js').Cache = WeakMap;")
                        .withFile("node_modules/lodash/memoize.js", ""),
                "node_modules/kit/index.js may set the cache");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "_.trim(a)",
                "use(typeof _)",
                "(function (lo) {})(_)",
                "window._.trim(a)",
                "use(globalThis['_'])",
                "const { _: lo } = self",
                "use('_' in window)",
                "var root = typeof window === 'object' ? window : {}; root._.trim(a)",
                "(function (root) { root._.trim(a); })(this)"
            })
    void aLibraryThatUsesTheGlobalIsNamed(String library) {
        assertNoEdit(withLibrary("_.pad(a)", library), "node_modules/kit/index.js:1 may need the global `_`");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var _ = own(); _.trim(a)",
                "// _.trim(a)",
                "use('_.trim(a)', node._)",
                "function Node() { var self = this; self._ = this._; }"
            })
    void anotherUnderscoreIsNotTheGlobal(String library) {
        assertEdited(withLibrary("_.pad(a)", library));
    }

    @Test
    void aFileOfYoursThatUsesTheGlobalIsNamed() {
        assertNoEdit(
                app("a.js", IMPORT + "import './b.js'; _.trim(a);").withFile("src/b.js", "_.pad(a);"),
                "src/b.js:1 may need the global");
    }

    @Test
    void anAliasThatNamesOneFileHasNoFunctionsBeneathIt() {
        assertNoEdit(
                app("a.js", "import _ from 'lodash';\n_.trim(a);")
                        .withFile("node_modules/lodash/lodash.min.js", "x = '" + "a".repeat(70_000) + "';")
                        .withAlias("lodash", "node_modules/lodash/lodash.min.js"),
                "src/a.js:1 goes through an alias");
    }

    @Test
    void anImportUnderAnotherNameIsNamed() {
        assertNoEdit(
                app("a.js", IMPORT + "import under from 'underscore';\n_.trim(under.pad(a));")
                        .withAlias("underscore", "node_modules/lodash/lodash.js"),
                "src/a.js:2 cannot be followed");
    }

    @Test
    void withNoImportGraphAFileThatCannotBeEditedIsNamed() {
        TestBuild build = app("a.js", IMPORT + "import './b.mdx'; _.trim(a);")
                .withFile("src/b.mdx", IMPORT)
                .without(Build.Part.DEPENDENCIES);
        RULE.on(build).skips("no dependencies", "the use at src/b.mdx cannot be followed");
    }

    @Test
    void withNoImportGraphALibrarysTextShowsThatItKeepsAllOfLodash() {
        RULE.on(withLibrary("_.pad(a)", "require('lodash/lodash.js');").without(Build.Part.DEPENDENCIES))
                .skips("no dependencies");
        RULE.on(withLibrary("_.pad(a)", "// require('lodash');").without(Build.Part.DEPENDENCIES))
                .skips("no dependencies", "all of lodash");
    }

    @Test
    void aProbeWhoseFailureIsIgnoredIsNoUseOfTheGlobal() {
        assertEdited(withLibrary("_.trim(a);", "try { self['workbox:core:7.2.0'] && _(); } catch (e) {}"));
        assertNoEdit(withLibrary("_.trim(a);", "try { self.a && _(); start(); } catch (e) {}"), "may need the global");
        assertNoEdit(withLibrary("_.trim(a);", "try { self.a && _(); } catch (e) { load(); }"), "may need the global");
    }

    @Test
    void theCeilingIsTheWholeLibrary() {
        ReportData finding = RULE.on(app("a.js", IMPORT + "_.trim(a); _[name](a);"))
                .finds("all of lodash")
                .get(0);

        assertThat(finding.savings().orElseThrow().require(Measure.PARSED)).isGreaterThanOrEqualTo(70_000);
    }
}
