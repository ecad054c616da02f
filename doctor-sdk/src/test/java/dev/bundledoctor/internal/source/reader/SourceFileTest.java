package dev.bundledoctor.internal.source.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.Reference.Use;
import dev.bundledoctor.js.SourceFile;
import dev.bundledoctor.js.Variable;
import dev.bundledoctor.js.Variable.Kind;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceFileTest {
    @Test
    void readsNothingButScriptsAndComponents() {
        assertThat(SourceReader.read(Document.of("a.css", "a {}"))).isEmpty();
    }

    @Test
    void leadsFromAnImportToItsVariableAndBack() {
        SourceFile file =
                Marked.read("a.ts", "import { a as b } from 'a'; import c = require('c'); b.b(c); export { b };");
        List<Js.Import> imports = file.imports();
        Variable variable = file.variableOf(imports.get(0), "b").orElseThrow();
        Node use = variable.references().get(0).node();

        assertThat(file.variableOf(use)).containsSame(variable);
        assertThat(use.parent().flatMap(member -> member.field("property")).flatMap(file::variableOf))
                .isEmpty();
        assertThat(file.variableOf(imports.get(0), "a")).isEmpty();
        assertThat(file.variableOf(imports.get(1), "c").orElseThrow().references())
                .hasSize(1);
        assertThat(file.exports()).extracting(Js.Export::name).containsExactly("b");
    }

    @Test
    void describesEachVariable() {
        SourceFile file = Marked.read(
                "a.ts", "import a from 'a'; export const b = (c) => { var d; }; enum E { F } class G {} export { G };");

        assertThat(file.variables())
                .extracting(Variable::name, Variable::kind, Variable::isTopLevel, Variable::isExported)
                .containsExactly(
                        tuple("a", Kind.IMPORT, true, false),
                        tuple("b", Kind.CONST, true, true),
                        tuple("c", Kind.PARAMETER, false, false),
                        tuple("d", Kind.VAR, false, false),
                        tuple("E", Kind.ENUM, true, false),
                        tuple("F", Kind.CONST, false, true),
                        tuple("G", Kind.CLASS, true, true));
    }

    @Test
    void saysWhatEachReferenceDoes() {
        SourceFile file =
                Marked.read("a.ts", "let a = 1; a.b = 1; a = 1; a ||= 1; let c: typeof a; export type { a };");

        assertThat(file.variables().get(0).references())
                .extracting(Reference::use)
                .containsExactly(Use.READ, Use.WRITE, Use.READ_WRITE, Use.TYPE, Use.TYPE);
    }

    @Test
    void aNameIsFreeIfNoScopeDeclaresOrUsesIt() {
        SourceFile file = Marked.read("a.js", "async function f(inner) { await (0, _.map)(arguments, { key: 1 }); }");

        assertThat(file.freeReferences()).extracting(Reference::name).containsExactly("_");
        assertThat(Stream.of("f", "inner", "_", "map", "key", "class", "a-b").filter(file::isFree))
                .containsExactly("map", "key");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            let ‹a; function f() { (eval)('a'); }             | (eval)('a')   | `eval`
            let ‹a; with (b) a;                               | with (b) a;   | `with`
            let ‹a; f(#);                                     | #             | cannot be parsed
            if (b) { function ‹f() {} } f();                  | f             | strict
            import ‹React from 'react'; <p />;                | <p />         | `React`
            /** @jsx dom.make */ import ‹dom from 'd'; <p />; | <p />         | `dom`
            """)
    void saysWhatCanHideAUse(String code, String place, String reason) {
        SourceFile file = Marked.read("a.jsx", code);

        assertThat(file.doubtsAbout(Marked.variable(file, code)))
                .isEqualTo(file.doubts())
                .singleElement()
                .satisfies(doubt -> {
                    assertThat(file.document().text(doubt.range())).isEqualTo(place);
                    assertThat(doubt.reason()).contains(reason);
                });
    }

    @Test
    void readsCodeThatNestsDeeperThanTheStack() {
        int depth = 10_000;
        String code = "let a;" + "{a;".repeat(depth) + "}".repeat(depth) + "[".repeat(depth) + "a" + "]".repeat(depth)
                + "= 1";

        assertThat(Marked.read("a.js", code).variables().get(0).references()).hasSize(depth + 1);
    }

    @Test
    void givesEveryThreadTheSameVariables() {
        SourceFile file = Marked.read("a.js", "let a;" + "a;".repeat(2_000));

        assertThat(IntStream.range(0, 8)
                        .parallel()
                        .mapToObj(unused -> file.variables().get(0)))
                .allSatisfy(variable -> assertThat(variable.references()).hasSize(2_000));
    }

    @Test
    void anImportDeclaresItsTypesToo() {
        SourceFile file = SourceReader.read(Document.of(
                        "a.ts", "import main, { format as f, type T } from 'x';\nlet a: T = f(main), b: T;"))
                .orElseThrow();

        assertThat(file.variablesOf(file.imports().get(0)))
                .extracting(variable ->
                        variable.name() + " " + variable.references().size())
                .containsExactly("main 1", "f 1", "T 2");
    }
}
