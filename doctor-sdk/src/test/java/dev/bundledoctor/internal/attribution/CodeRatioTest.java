package dev.bundledoctor.internal.attribution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.emitted.compress.Cuts;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import dev.bundledoctor.internal.tools.compress.Compression;
import dev.bundledoctor.internal.tools.compress.Gzip;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Measures again how well minified code compresses, which is how {@link Prices} tells it from data. */
class CodeRatioTest {
    private static double ratioOf(byte[] bytes) {
        return Compression.deflate(bytes, Gzip.DEFAULT_LEVEL).length / (double) bytes.length;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lodash/lodash.min.js",
                "moment/min/moment.min.js",
                "chart.js/dist/chart.umd.js",
                "react-dom/cjs/react-dom.production.min.js",
                "vue/dist/vue.runtime.global.prod.js"
            })
    void minifiedLibrariesLieWithinTheRange(String file) throws IOException {
        byte[] code = Files.readAllBytes(App.TOOLS.resolve("node_modules").resolve(file));

        assertThat(ratioOf(code)).isBetween(Prices.LEAST_CODE_RATIO, Prices.MOST_CODE_RATIO);
        assertThat(Prices.bracketShare(code, new Cuts.Cut(0, code.length))).isGreaterThan(Prices.LEAST_BRACKET_SHARE);
    }

    @Test
    void anInlinedPictureLiesAboveIt() throws IOException {
        byte[] picture = Files.readAllBytes(Run.PROJECT.resolve("docs/report.png"));

        assertThat(ratioOf(Base64.getEncoder().encode(picture))).isGreaterThan(Prices.MOST_CODE_RATIO);
    }
}
