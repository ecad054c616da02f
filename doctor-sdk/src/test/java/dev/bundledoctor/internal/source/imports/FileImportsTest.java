package dev.bundledoctor.internal.source.imports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.source.skim.ScriptImports;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Range;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileImportsTest {
    private static ImportFacts edge(Dependency.Kind kind, Range reported) {
        return new ImportFacts(
                0, 1, List.of(1), new ImportFacts.Statement(kind, "x", reported), ImportFacts.Use.UNKNOWN);
    }

    private static Optional<String> placed(String path, String text, Dependency.Kind kind) {
        Document source = Document.of(path, text);
        return new FileImports(source).placeOf(edge(kind, null)).map(source::text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            IMPORT   | import a, { b as c, type T, 'd-e' as f } from 'x' | default b d-e
            IMPORT   | import type from 'x'                              | default
            IMPORT   | import from from 'x'                              | default
            IMPORT   | import { type as as } from 'x'                    | type
            IMPORT   | import defer * as all from 'x'                    | *
            IMPORT   | import type T from 'x'; import { a } from 'x'     | a
            IMPORT   | import { a /* , b */ } from 'x'; import 'x'       | a
            IMPORT   | const s = "import { b } from 'x'"; import 'x'     | ~~
            REEXPORT | export { default as a } from 'x'                  | default
            REEXPORT | export * as all from 'x'                          | *
            REQUIRE  | const a = require('x').b.c                        | b
            REQUIRE  | const a = require('x')?.b                         | b
            REQUIRE  | const a = require('x')['b']                       | b
            REQUIRE  | const { a, b: c, d = 1, e: { f } } = require('x') | a b d e
            REQUIRE  | const { a, ...rest } = require('x')               | *
            REQUIRE  | const { [key]: a } = require('x')                 | *
            REQUIRE  | require('x')(window)                              | *
            REQUIRE  | start(); require('x')                             | ~~
            """)
    void readsTheNamesThatAnImportTakes(Dependency.Kind kind, String code, String names) {
        assertThat(new FileImports(Document.of("a.ts", code))
                        .namesOf(edge(kind, null))
                        .map(all -> String.join(" ", all)))
                .contains(names);
    }

    @Test
    void passesOverCommentsAndCountsColumnsAsEditorsDo() {
        assertThat(placed("a.js", "go(); // import a from 'x'\n/* é😀 */ import b from 'x';", Dependency.Kind.IMPORT))
                .contains("import b from 'x';");
        assertThat(placed("a.js", "go(); /* import('x') */", Dependency.Kind.DYNAMIC_IMPORT))
                .isEmpty();
    }

    @Test
    void prefersTheReportedKindAndLine() {
        String code = "import 'x';\nimport('x');\nimport(`x`);";
        FileImports file = new FileImports(Document.of("a.js", code));

        assertThat(file.placeOf(edge(Dependency.Kind.DYNAMIC_IMPORT, null))).contains(Range.of(2, 1, 2, 12));
        assertThat(file.placeOf(edge(Dependency.Kind.DYNAMIC_IMPORT, Range.of(3, 1, 3, 2))))
                .contains(Range.of(3, 1, 3, 12));
    }

    @Test
    void handsOverWhereMarkupMisleadsTheLexer() {
        String code = "const hint = <p>Press ` or see src/*</p>;\nconst Editor = lazy(() => import('x'));";

        assertThat(ScriptImports.in(Document.of("a.jsx", code))).isEmpty();
        assertThat(placed("a.jsx", code, Dependency.Kind.DYNAMIC_IMPORT)).contains("import('x')");
    }

    @Test
    void findsWhatStylesAskFor() {
        assertThat(placed("a.scss", "// @use 'x';\n/* url(x) */\n@use \"x\" as y;", Dependency.Kind.IMPORT))
                .contains("@use \"x\"");
        assertThat(placed("a.css", "a{b:url(//cdn/y)}c{d:url(x)}", Dependency.Kind.URL))
                .contains("url(x)");
        assertThat(placed("a.vue", "<style>\n@import 'x';\n</style>", Dependency.Kind.IMPORT))
                .contains("@import 'x';");
    }
}
