package dev.bundledoctor.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.FederatedApps;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A host's page, held against what Chromium fetches from the host and its remote. */
@Tag("slow")
class FederationTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "webpack,ModuleFederationPlugin",
        "@rspack/core,ModuleFederationPluginV1",
        "@rspack/core,ModuleFederationPlugin"
    })
    void aHostsPageHasWhatItTakesFromItsRemote(String bundler, String plugin) throws IOException {
        try (Visitor visitor = new Visitor(folder)) {
            FederatedApps.build(folder, bundler, plugin, visitor.origin());

            JsonNode page = Check.in(folder).format("json").run().build(1).page("/");

            assertThat(page.at("/initial/parsed").asLong())
                    .isEqualTo(visitor.bytesUntil("/apps/host/dist/index.html", "started"));
            assertThat(page.at("/remotes/0/size/parsed").asLong()).isGreaterThan(13_000);
        }
        assertThat(Check.in(folder.resolve("apps/host"))
                        .format("json")
                        .run()
                        .build()
                        .page("/")
                        .get("caveats")
                        .toString())
                .contains("cart");
    }
}
