package dev.bundledoctor.internal.source.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.bundledoctor.internal.source.reader.ComponentSamples.Sample;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Markup;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Range;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.Reference.Place;
import dev.bundledoctor.js.Reference.Use;
import dev.bundledoctor.js.SourceFile;
import dev.bundledoctor.js.SourceFile.Script;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ComponentsTest {
    static Stream<Sample> samples() {
        return ComponentSamples.all();
    }

    @ParameterizedTest
    @MethodSource("samples")
    void findsEveryUse(Sample sample) {
        Marked.assertUses("A." + sample.extension(), sample.code());
    }

    @Test
    void readsOperatorsThatAreWrittenAsEntities() {
        Marked.assertUses("A.vue", "<script setup>let ‹a</script><template>{{ b &amp;&amp; 1 &lt;= ›a }}</template>");
    }

    @Test
    void theClassicScriptsOfAPageShareTheirVariables() {
        Marked.assertUses("a.html", """
                <script>var ‹a</script><!-- <script>a</script> --><script type="importmap">{ "a": a }</script>
                <p onclick="return ›a()">a</p><SCRIPT>›a</SCRIPT><script type="module">let a; a</script>""");
    }

    @Test
    void aReferenceInATemplateHasItsTruePlaceAndSaysHowItIsWritten() {
        SourceFile file = Marked.read("A.vue", """
                <script setup>let myList</script>
                <template>😀<my-list v-model="myList" /></template>""");

        assertThat(file.variables().get(0).references())
                .extracting(use -> use.node().range(), use -> use.node().text(), Reference::use, Reference::place)
                .containsExactly(
                        tuple(Range.of(2, 14, 2, 21), "my-list", Use.READ, Place.MARKUP),
                        tuple(Range.of(2, 31, 2, 37), "myList", Use.READ_WRITE, Place.TEMPLATE));
    }

    @ParameterizedTest
    @CsvSource({"svelte, <script>let A</script>", "astro, ---let A---"})
    void tagsAndShorthandsAreMarkup(String extension, String script) {
        SourceFile file = Marked.read("A." + extension, script + "<A {A} b={A} {...A} />");

        assertThat(file.variables().get(0).references())
                .extracting(Reference::place)
                .containsExactly(Place.MARKUP, Place.MARKUP, Place.TEMPLATE, Place.TEMPLATE);
    }

    @Test
    void listsTheImportsOfScriptsAndTemplate() {
        SourceFile file = Marked.read(
                "A.svelte",
                "{#await import('a')}{/await}<script>import 'b'</script><script module>import 'c'</script>");

        assertThat(file.imports()).extracting(Js.Import::request).containsExactly("a", "b", "c");
        assertThat(file.scripts()).extracting(Script::role).containsExactly(Script.Role.INSTANCE, Script.Role.MODULE);
    }

    @Test
    void aNameIsNotFreeIfTheMarkupWouldStartToUseIt() {
        SourceFile vue =
                Marked.read("A.vue", "<template><my-list v-tip ref='box'><p>{{ prop }}</p></my-list></template>");
        SourceFile svelte = Marked.read("A.svelte", "<script>let a = $state(0)</script>");

        assertThat(Stream.of("MyList", "myList", "vTip", "box", "prop", "p").filter(vue::isFree))
                .containsExactly("p");
        assertThat(Stream.of("state", "props").filter(svelte::isFree)).containsExactly("props");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            vue    | <script setup>let ‹MyA, z</script><template lang='pug'>my-a</template>        | written in pug | false
            vue    | <script setup>let ‹a, z</script><template src='./b.html' />                  | another file   | true
            vue    | <script setup>let ‹a, z</script><script src='./b.js'></script>               | another file   | true
            vue    | <script setup>let ‹a, z</script><script lang='coffee'>b</script>             | in coffee      | true
            vue    | <script setup>let ‹a, z</script><template>{{ a b }}</template>               | be parsed      | false
            vue    | <script setup>let ‹a, z</script><template><p v-for='a' /></template>         | be parsed      | false
            vue    | <script setup>let ‹a, z</script><template>{{ '&#39;+a+&#39;' }}</template>   | be parsed      | false
            vue    | <script setup>let ‹a, z</script><template><p b='>{{ a }}</template>          | no end         | false
            vue    | <script setup>let ‹a, z</script><template><p slot-scope='a' /></template>    | Vue 2          | false
            vue    | <script setup>let ‹aB, AB, z</script><template><a-b /></template>            | `aB` or `AB`   | false
            vue    | <script setup>let ‹a, z</script><template>{{ eval(b) }}</template>           | `eval`         | true
            svelte | <script>let ‹a, z</script>{#other $a}                                        | be parsed      | false
            svelte | <script>let ‹a, z</script><template lang='pug'>p= a</template>               | written in pug | false
            svelte | <script>let ‹a, z</script><p><!-- {a}                                        | no end         | true
            astro  | ---let ‹a, z---{b && <p>a}                                                   | be parsed      | false
            """)
    void saysWhatCanHideAUse(String extension, String code, String reason, boolean hidesOtherNames) {
        SourceFile file = Marked.read("A." + extension, code);

        assertThat(file.doubtsAbout(Marked.variable(file, code)))
                .singleElement()
                .satisfies(doubt -> assertThat(doubt.reason()).contains(reason));
        assertThat(file.doubtsAbout(file.variables().get(file.variables().size() - 1)))
                .hasSize(hidesOtherNames ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            vue    | <script setup>let a</script><template> | <p>{{ a }} | </p>
            svelte | <script>let a</script>                 | {#if a}    | {/if}
            astro  | ---let a---                            | {a && <p>  | </p>}
            """)
    void readsTemplatesThatNestDeeperThanTheStack(String extension, String head, String opening, String closing) {
        int depth = 2_000;
        SourceFile file = Marked.read("A." + extension, head + opening.repeat(depth) + closing.repeat(depth));

        assertThat(file.variables().get(0).references()).hasSize(depth);
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aFileThatIsCutShortStillHasNodesInsideIt(Sample sample) {
        for (int end = 0; end < sample.code().length(); end += 11) {
            SourceFile file =
                    Marked.read("A." + sample.extension(), sample.code().substring(0, end));

            assertThat(file.variables().stream().flatMap(variable -> variable.references().stream()))
                    .allSatisfy(use -> assertThat(use.node().text()).isNotBlank());
        }
    }

    @Test
    void aTemplatesElementsAndBranchesComeWithTheirCode() {
        SourceFile vue = Marked.read("A.vue", "<template><p v-if=\"open\" class=\"a\"><br></p></template>");
        SourceFile svelte = Marked.read("A.svelte", "{#if open}<p>a</p>{:else}b{/if}");

        assertThat(vue.markup())
                .filteredOn(element -> element.name().equals("p"))
                .singleElement()
                .satisfies(element -> {
                    assertThat(vue.document().content().substring(element.startOffset(), element.endOffset()))
                            .isEqualTo("<p v-if=\"open\" class=\"a\"><br></p>");
                    assertThat(element.attribute("v-if")
                                    .flatMap(Markup.Attribute::code)
                                    .map(Node::text))
                            .get()
                            .asString()
                            .contains("open");
                    assertThat(element.attribute("class").flatMap(Markup.Attribute::code))
                            .isEmpty();
                });
        assertThat(svelte.markup()).extracting(Markup::name).containsExactlyInAnyOrder("#if", "p", ":else");
    }
}
