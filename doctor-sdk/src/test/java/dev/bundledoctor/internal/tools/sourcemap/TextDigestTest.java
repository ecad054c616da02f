package dev.bundledoctor.internal.tools.sourcemap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;

class TextDigestTest {
    private static TextDigest of(String text) {
        return TextDigest.of(text.getBytes(UTF_8));
    }

    @Property(seed = "1", tries = 500)
    void aSourceInAMapHasTheDigestOfItsFile(
            @ForAll @Chars({'a', 'n', 'u', ' ', '"', '\\', '/', '\n', '\r', '\t', 'é', '€', 1}) String text)
            throws IOException {
        byte[] map = new ObjectMapper()
                .writeValueAsBytes(Map.of("sources", List.of("a.js"), "sourcesContent", List.of(text), "mappings", ""));

        assertThat(SourceMap.readWithDigests(new ByteArrayInputStream(map)).digest(0))
                .contains(of(text));
    }

    @Test
    void aFileAsAnEditorSavesItIsLikeTheCleanOne() {
        assertThat(of("\uFEFFa;\r\nb;\r\n").isLike(of("a;\nb;"))).isTrue();
        assertThat(of("a;\nb;").isLike(of("a; b;"))).isFalse();
    }
}
