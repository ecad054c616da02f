package dev.bundledoctor.internal.source.skim;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeclarationsTest {
    private static final String MODULE = """
            import font, { ink as paint } from 'fonts'
            import * as all from 'tools'
            export * from './more.js'
            export { one as first } from './one.js'
            const table = { a: 1 }, started = start(all)
            function glyph(i) { return font(table[i]) }
            export const draw = (i) => glyph(i)
              + paint
            export default class extends Base { read(x) { return x.glyph } }
            const cached = /* @__PURE__ */ make()
            export { cached as memo }
            """;

    private final Declarations declared =
            Declarations.of(MODULE.getBytes(UTF_8)).orElseThrow();

    private Declarations.Needs needsOf(String... exports) {
        return declared.needs(Set.of(exports));
    }

    private String keptFor(String... exports) {
        Declarations.Needs needs = needsOf(exports);
        return IntStream.range(0, declared.units().size())
                .filter(needs::keeps)
                .mapToObj(declared.units()::get)
                .map(unit -> MODULE.substring(unit.start(), unit.end()))
                .collect(joining());
    }

    @Test
    void anExportKeepsWhatItMentionsAndEffectsStayAnyway() {
        assertThat(keptFor()).contains("start(all)").doesNotContain("table", "glyph", "make");
        assertThat(keptFor("draw"))
                .contains("table =", "function glyph", "+ paint")
                .doesNotContain("class", "make");
        assertThat(keptFor("default")).contains("class").doesNotContain("function glyph");
        assertThat(keptFor("memo")).contains("make()");
    }

    @Test
    void onlyCodeThatStaysTakesNames() {
        assertThat(needsOf("draw").takenFrom("fonts")).contains(Set.of("default", "ink"));
        assertThat(needsOf("default").takenFrom("fonts")).contains(Set.of());
        assertThat(needsOf().takenFrom("tools")).contains(Set.of(Declarations.ALL));
        assertThat(needsOf().takenFrom("unknown")).isEmpty();
    }

    @Test
    void aReExportTakesWhatIsAskedOfIt() {
        assertThat(needsOf("first").takenFrom("./one.js")).contains(Set.of("one"));
        assertThat(needsOf("first").takenFrom("./more.js")).contains(Set.of());
        assertThat(needsOf("other").takenFrom("./more.js")).contains(Set.of("other"));
    }

    @Test
    void commonJsHasNone() {
        assertThat(Declarations.of("exports.a = require('b');".getBytes(UTF_8))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        false | function f(big) { return big; }
        false | function f({ a: [big] = [] }, ...rest) { return big; }
        false | const f = big => big + 1;
        false | const f = () => ({ big: 1, big() {} });
        false | function f() { const a = 1, { big } = a; return big; }
        false | function f() { for (const big of []) { big(); } }
        false | function f() { if (1) { var big; } return big; }
        false | function f() { big(); function big() {} }
        false | function f() { try {} catch (big) { big(); } }
        false | class f { static big = 1; }
        true  | const f = () => ({ big });
        true  | const f = (a) => a ? big : 1;
        true  | const f = (a = big) => a;
        true  | const f = () => [big => 1, big];
        true  | const f = () => [...big];
        true  | function f({ big: a, [big]: b }) {}
        true  | function f() { { let big; } return big; }
        true  | function f() { if (big) { return 1; } }
        true  | function f() { const g = big => 1\\n return big }
        true  | function f(a) { switch (a) { case big: return; } }
        true  | class f extends mix(big) {}
        true  | class f extends big() {}
        """)
    void onlyANameThatNothingHidesIsAUse(boolean isUsed, String code) {
        String source = "const big = 1;\n" + code.replace("\\n", "\n") + "\nexport { f };";
        Declarations module = Declarations.of(source.getBytes(UTF_8)).orElseThrow();
        assertThat(module.needs(Set.of("f")).keeps(0)).isEqualTo(isUsed);
    }
}
