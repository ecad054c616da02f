package dev.bundledoctor.rules.gate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import dev.bundledoctor.internal.fixtures.Server;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Names and numbers reach each service as they are. */
class MangledTextTest {
    @TempDir
    Path folder;

    @Test
    void bracesAreEscapedForSarif() {
        Run run = Check.in(folder, App.sample("esbuild"))
                .format("sarif")
                .rule("restricted-packages=[\"error\",{\"packages\":[{\"name\":\"solo\",\"reason\":\"see {0}\"}]}]")
                .run();
        assertThat(run.expect(1).json().at("/runs/0/results/0/message/text").asText())
                .contains("see {{0}}");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "esbuild"})
    void aHashSignAndAPercentSignArePartOfAPath(String bundler) {
        Path stats = App.in(folder)
                .file("src/main.js", "import { run } from './C#/50% off.js'; window.run = run;")
                .file("src/C#/50% off.js", App.code("run", 5000))
                .build(bundler);
        Run run = Jobs.check(stats, "restricted-modules=[\"error\",{\"modules\":[\"src/C#\"]}]")
                .expect(1);
        assertThat(run.build().parsed("src/C#/50% off.js")).isBetween(5000L, 5100L);
    }

    @Tag("slow")
    @Test
    void eachCompilerHasAGroupOfItsOwnInAPushgateway() throws IOException {
        Path stats = App.in(folder)
                .file("src/main.js", "window.a = 1;")
                .build("webpack", "['modern', 'legacy'].map((name) => ({ name, output: { filename: `${name}.js` } }))");
        try (Server server = new Server("200")) {
            Jobs.check(stats, "upload-data=[\"error\",{\"format\":\"prometheus\",\"url\":\"" + server.url() + "\"}]")
                    .expect(0);
            assertThat(server.requests)
                    .extracting(Server.Request::path)
                    .hasSize(2)
                    .doesNotHaveDuplicates()
                    .allMatch(path -> path.contains("/compiler"));
        }
    }
}
