package dev.bundledoctor.internal.source.skim;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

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
        return declared.needs(Set.of(exports), new BitSet());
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
}
