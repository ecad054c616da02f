package dev.bundledoctor.internal.check.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Check;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The parts of the config file that name no rule. */
class ConfigFileTest {
    @TempDir
    Path folder;

    private Check with(String config) {
        new App(folder).file("doctor.config.json", config);
        return Check.in(folder, App.sample("webpack")).format("json");
    }

    @Test
    void nullLeavesABlockOut() {
        assertThat(with("{\"linter\":{\"level\":null,\"extends\":null},\"sizes\":null,\"pages\":null}")
                        .run())
                .isEqualTo(with("{}").run());
    }

    @Test
    void compressionIsConfigurable() {
        String size = "/builds/0/entries/1/initial";
        JsonNode usual = with("{}").run().json().at(size);
        JsonNode fast = with("{\"sizes\":{\"gzipLevel\":1,\"brotli\":true}}")
                .run()
                .json()
                .at(size);
        assertThat(usual.get("brotli").isNull()).isTrue();
        assertThat(fast.get("gzip").asLong()).isGreaterThan(usual.get("gzip").asLong());
        assertThat(fast.get("brotli").asLong())
                .isBetween(5000L, usual.get("gzip").asLong());
        with("{\"sizes\":{\"gzipLevel\":12}}").run().refuses("from 1 to 9");
    }
}
