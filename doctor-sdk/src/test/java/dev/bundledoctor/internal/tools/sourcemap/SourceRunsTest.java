package dev.bundledoctor.internal.tools.sourcemap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceRunsTest {
    /** Returns the text of each source, with the unmapped text under "". */
    private static Map<String, String> split(String code, String json) throws IOException {
        SourceMap map = SourceMap.read(new ByteArrayInputStream(json.getBytes(UTF_8)), false);
        byte[] bytes = code.getBytes(UTF_8);
        SourceRuns runs = SourceRuns.of(map, bytes);
        Map<String, String> texts = new TreeMap<>();
        for (int run = 0, start = 0; run < runs.count(); start = runs.end(run++)) {
            int index = SourceRuns.sourceOf(runs.origin(run));
            String source = index < 0 ? "" : map.sources().get(index);
            texts.merge(source, new String(bytes, start, runs.end(run) - start, UTF_8), String::concat);
        }
        texts.values().removeIf(String::isEmpty);
        return texts;
    }

    @Test
    void columnsCountUtf16AndRunsCountBytes() throws IOException {
        assertThat(split("é😀語xyz", "{\"sources\":[\"a\",\"b\"],\"mappings\":\"AAAA,ICAA,E\"}"))
                .isEqualTo(Map.of("a", "é😀語", "b", "xy", "", "z"));
    }

    @Test
    void aColumnPastTheEndStaysOnItsLine() throws IOException {
        assertThat(split("ab\ncd\nef", "{\"sources\":[\"a\",\"b\"],\"mappings\":\"AAAA,oGAAA;ACAA\"}"))
                .isEqualTo(Map.of("a", "ab\n", "b", "cd\n", "", "ef"));
    }

    @Test
    void sectionsAndSourceRootsAreApplied() throws IOException {
        String json = """
                {"sections":[
                  {"offset":{"line":0,"column":1},"map":{"sourceRoot":"lib","sources":["a"],"mappings":"AAAA"}},
                  {"map":{"sources":["b"],"mappings":"CAAA;AAAA"},"offset":{"line":0,"column":3}}]}""";
        assertThat(split("012345\n67", json)).isEqualTo(Map.of("", "03", "lib/a", "12", "b", "45\n67"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"AAAA,!", "AEAA", "g", "gggggggggA", "AAAA;;;AAAA;AAAA;AAAA;AAAA"})
    void damagedOrForeignMappingsAreRefused(String mappings) {
        assertThatThrownBy(() -> split("ab", "{\"sources\":[\"a\"],\"mappings\":\"" + mappings + "\"}"))
                .isInstanceOf(IOException.class);
    }
}
