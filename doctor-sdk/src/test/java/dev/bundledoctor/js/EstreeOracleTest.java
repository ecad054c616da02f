package dev.bundledoctor.js;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A node's ESTree types are those that acorn gives it. */
class EstreeOracleTest {
    private static final String ACORN = """
            const code = fs.readFileSync(process.argv[1], 'utf8');
            const literals = { string: 'String', number: 'Numeric', bigint: 'BigInt', boolean: 'Boolean' };
            function visit(node, parent, key) {
              const isMethod = key === 'value' && (parent.type === 'MethodDefinition' || parent.method || /^[gs]et$/.test(parent.kind));
              if (parent?.type === 'MetaProperty') return;
              if (key === 'left' && node.type === 'VariableDeclaration') return visit(node.declarations[0].id, node);
              if (!isMethod && !/^(Program|TemplateElement)$/.test(node.type)) console.log(node.type, String(node.start));
              if (node.type === 'Literal')
                console.log((node.regex ? 'RegExp' : literals[typeof node.value] ?? 'Null') + 'Literal', String(node.start));
              for (const [name, inner] of Object.entries(node))
                for (const child of [inner].flat()) if (child?.type) visit(child, node, name);
            }
            visit(require('acorn').parse(code, { ecmaVersion: 'latest', sourceType: 'module' }));""";

    private static final String SAMPLE = "doctor-sdk/src/test/resources/estree-sample.txt";

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {SAMPLE, ".tools/node_modules/acorn/dist/acorn.mjs"})
    void everyNodeHasAcornsType(String file) {
        Document code = Document.of("code.js", App.read(Run.PROJECT.resolve(file)));
        Set<String> ours = Js.parse(code)
                .descendants()
                .skip(1)
                .flatMap(node -> node.estreeTypes().stream()
                        .map(type -> type + " " + code.offsetAt(node.range().start())))
                .collect(toSet());
        Set<String> acorns = Run.process(App.TOOLS, Map.of(), "node", "-e", ACORN, Run.PROJECT.resolve(file))
                .expect(0)
                .out()
                .lines()
                .collect(toSet());
        assertThat(acorns).isNotEmpty();
        assertThat(Stream.concat(ours.stream(), acorns.stream())
                        .filter(one -> ours.contains(one) != acorns.contains(one)))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"code.jsx", "code.tsx"})
    void everyTypeIsFoundInEachLanguage(String name) {
        String code = App.read(Run.PROJECT.resolve(SAMPLE)) + "with (a) [<b />, <></>];";
        assertThat(Js.parse(Document.of(name, code)).descendants().flatMap(node -> node.estreeTypes().stream()))
                .contains(Estree.values());
    }

    @Test
    void typesComeInGroups() {
        List<Node> nodes = Js.parse("let a = b(1); if (a);").descendants().toList();
        assertThat(nodes.stream().filter(Node::isDeclaration).map(Node::text)).containsExactly("let a = b(1);");
        assertThat(nodes.stream().filter(Node::isStatement).map(Node::text))
                .containsExactly("let a = b(1);", "if (a);", ";");
        assertThat(nodes.stream().filter(Node::isExpression).map(Node::text))
                .containsExactly("a", "b(1)", "b", "1", "a");
    }
}
