package dev.bundledoctor.cli.ci;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import dev.bundledoctor.internal.fixtures.Server;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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
        Run run = Cli.doctor(
                folder,
                "check",
                App.sample("esbuild"),
                "--format",
                "sarif",
                "--rule",
                "restricted-packages=[\"error\",{\"packages\":[{\"name\":\"solo\",\"reason\":\"see {0}\"}]}]");
        assertThat(run.expect(1).json().at("/runs/0/results/0/message/text").asText())
                .contains("see {{0}}");
    }

    @Test
    void digitsAreAsciiInEveryFormatWhateverTheLocale() {
        List<String> formats = List.of("junit", "markdown", "sarif", "gitlab", "github", "terminal");
        Stream<Object> command = Stream.concat(
                Stream.of(Run.PROJECT.resolve("doctor"), "check", App.sample("rspack")),
                formats.stream().map(format -> "--format=" + format + "=" + format + ".txt"));
        Run.process(folder, Map.of("DOCTOR_JAVA_OPTS", "-Duser.language=ar -Duser.country=EG"), command.toArray())
                .expect(0);
        formats.forEach(format -> assertThat(App.read(folder.resolve(format + ".txt")))
                .as(format)
                .containsPattern("[0-9]")
                .doesNotContainPattern("[٠-٩]"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "esbuild"})
    void aHashSignAndAPercentSignArePartOfAPath(String bundler) {
        Path stats = App.in(folder)
                .file("src/main.js", "import { run } from './C#/50% off.js'; window.run = run;")
                .file("src/C#/50% off.js", App.code("run", 5000))
                .build(bundler);
        Run run = Cli.check(stats, "--rule", "restricted-modules=[\"error\",{\"modules\":[\"src/C#\"]}]")
                .expect(1);
        assertThat(run.build().parsed("src/C#/50% off.js")).isBetween(5000L, 5100L);
    }

    @Test
    void eachCompilerHasAGroupOfItsOwnInAPushgateway() throws IOException {
        Path stats = App.in(folder)
                .file("src/main.js", "window.a = 1;")
                .build("webpack", "['modern', 'legacy'].map((name) => ({ name, output: { filename: `${name}.js` } }))");
        try (Server server = new Server("200")) {
            Cli.check(
                            stats,
                            "--rule",
                            "upload-data=[\"error\",{\"format\":\"prometheus\",\"url\":\"" + server.url() + "\"}]")
                    .expect(0);
            assertThat(server.requests)
                    .extracting(Server.Request::path)
                    .hasSize(2)
                    .doesNotHaveDuplicates()
                    .allMatch(path -> path.contains("/compiler"));
        }
    }
}
