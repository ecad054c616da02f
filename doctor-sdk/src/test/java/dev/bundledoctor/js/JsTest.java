package dev.bundledoctor.js;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsTest {
    private static Node expression(String code) {
        return Js.parseExpressionAt(Document.of("a.js", code), 0).orElseThrow();
    }

    @Test
    void positionsCountUtf16UnitsAfterAnyText() {
        Node call = Js.parse("\ufeffconst é = '😀語';\r\n/*😀*/ log(é);")
                .descendants()
                .filter(Node::isCall)
                .findFirst()
                .orElseThrow();
        assertThat(call.text()).isEqualTo("log(é)");
        assertThat(call.range()).isEqualTo(Range.of(2, 8, 2, 14));
        assertThat(call.document()
                        .positionAt(call.document().offsetAt(call.range().end())))
                .isEqualTo(call.range().end());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"a.jsx|x = <p>It's {a}</p>", "a.ts|const x = <T>a as B<C>;", "a.tsx|const x: A = <p>{a!}</p>;"})
    void thePathPicksTheLanguage(String path, String code) {
        assertThat(Js.parse(Document.of(path, code)).hasError()).isFalse();
        assertThat(Js.parse(Document.of(path, code + " (")).hasError()).isTrue();
    }

    @Test
    void importsHaveKindsAndBindings() {
        List<Js.Import> imports = Js.imports(Js.parse(Document.of("a.ts", """
                import a, { b as c, type T } from 'one';
                import * as d from "two";
                import type { U } from 'three';
                export * from 'four';
                export { default as e } from 'five';
                import(`six`); require('seven'); require(name); obj.require('no');
                """)));
        assertThat(imports.stream()
                        .map(one -> one.kind() + " " + one.request()
                                + one.bindings().stream()
                                        .map(name -> " " + name.imported() + ">" + name.local())
                                        .collect(joining())))
                .containsExactly(
                        "STATIC one default>a b>c",
                        "STATIC two *>d",
                        "TYPE three U>U",
                        "REEXPORT four *>*",
                        "REEXPORT five default>e",
                        "DYNAMIC six",
                        "REQUIRE seven");
    }

    @Test
    void exportsAreNamed() {
        Node program = Js.parse(
                "export const a = 1, { b, c: [d = e] } = f; export function g() {} export default 1; export { h as i }; export * as j from 'x'; export * from 'y';");
        assertThat(Js.exports(program))
                .extracting(Js.Export::name)
                .containsExactly("a", "b", "d", "g", "default", "i", "j", "*");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '§',
            value = {
                "a.b('c')|a[\"b\"](`c`,) /* d */|true",
                "(a+0x10)|a + 16.0|true",
                "x=>x|(x)=>(x)|true",
                "a+b|a-b|false",
                "(a+b)*c|a+b*c|false",
                "a.b|a[b]|false",
                "[a,,]|[a,]|false",
                "a?.b|a.b|false",
                "'1'|1|false",
            })
    void meaningIgnoresSpelling(String one, String other, boolean same) {
        assertThat(Js.sameMeaning(expression(one), expression(other))).isEqualTo(same);
    }

    @Test
    void anExpressionIsParsedOutOfOtherText() {
        Document page = Document.of("a.html", "<p>\n{{ {a: '}'}.a + f(1) }} it's</p>");
        Node sum = Js.parseExpressionAt(page, 7).orElseThrow();
        assertThat(sum.text()).isEqualTo("{a: '}'}.a + f(1)");
        assertThat(sum.range().start()).isEqualTo(new Position(2, 4));
        assertThat(Js.parseExpressionAt(Document.of("a.js", "f(); )"), 5)).isEmpty();
    }

    @Test
    void queriesJudgeTheRealText() {
        Document code = Document.of("a.js", "größe(1); grüße(2);");
        List<Map<String, Js.Capture>> found =
                Js.query(code, "(call_expression function: (identifier) @name (#eq? @name \"grüße\")) @call");
        assertThat(found)
                .singleElement()
                .satisfies(match -> assertThat(
                                Js.parse(code).at(match.get("call").range()).text())
                        .isEqualTo("grüße(2)"));
        assertThatThrownBy(() -> Js.query(code, "(no_such_kind) @a")).hasMessageContaining("not valid");
    }

    @Test
    void aDeepTreeNeedsNoStackAndAWalkCanStop() {
        Node program = Js.parse("a" + "+a".repeat(20_000));
        assertThat(program.descendants().filter(Node::isIdentifier)).hasSize(20_001);
        List<String> seen = new ArrayList<>();
        Js.walk(Js.parse("f(() => g())"), node -> seen.add(node.kind()) && !node.isFunction());
        assertThat(seen)
                .containsExactly(
                        "program",
                        "expression_statement",
                        "call_expression",
                        "identifier",
                        "arguments",
                        "arrow_function");
    }
}
