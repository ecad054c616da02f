package dev.bundledoctor.internal.source.reader;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Holds the scopes of scripts to eslint-scope and typescript-eslint, on the packages that the tests install. */
class ScopeOracleTest {
    private static final Path PACKAGES = Oracle.TOOLS.resolve("node_modules");

    @Test
    void agreesOnASmallSample() throws Exception {
        assertAgrees(40, 15_000);
    }

    @Test
    @Tag("slow")
    void agreesOnALargeSample() throws Exception {
        assertAgrees(400, 60_000);
    }

    private static void assertAgrees(int filesOfEachLanguage, long mostBytes) throws IOException, InterruptedException {
        List<Path> files = new ArrayList<>(Oracle.sample(PACKAGES, ".*\\.[cm]?jsx?", filesOfEachLanguage, mostBytes));
        files.addAll(Oracle.sample(PACKAGES, ".*\\.[cm]?tsx?", filesOfEachLanguage, mostBytes));
        ScopeComparison comparison = new ScopeComparison();

        Oracle.ask("scope-oracle.cjs", files, comparison);

        assertThat(comparison.differences).isEmpty();
        assertThat(comparison.files).isGreaterThan(files.size() * 9 / 10);
    }
}
