package dev.bundledoctor.cli.ci;

import static dev.bundledoctor.internal.fixtures.Schemas.violations;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Hostile;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands write: it fits its schema, in any locale, and is never half written. */
class OutputsTest {
    @TempDir
    static Path repository;

    private static Path stats;

    @BeforeAll
    static void makeARepositoryWithTheAppInAFolder() {
        new App(repository).file(".git/HEAD", "");
        stats = App.clinic(repository.resolve("apps/my shop")).folder().resolve("dist/webpack/stats.json");
    }

    @Test
    void theJsonOutputsFitTheirSchemas() {
        Map<String, String> cache =
                Map.of("DOCTOR_CACHE_DIR", repository.resolve(".cache").toString());
        String result = Cli.inConsole(
                        repository,
                        new byte[0],
                        cache,
                        false,
                        "check",
                        stats,
                        "--rules",
                        Hostile.rule(repository),
                        "--format",
                        "json")
                .expect(1)
                .out();
        assertThat(result).doesNotContain("\u001b");
        assertThat(violations("result", result)).isEmpty();
        assertThat(violations("result", result.replace("\"parsed\": 44134", "\"parsed\": \"big\"")))
                .isNotEmpty();
        assertThat(violations(
                        "diff",
                        Cli.doctor(repository, "diff", stats, App.sample("esbuild"), "--format", "json")
                                .out()))
                .isEmpty();
        assertThat(violations(
                        "why",
                        Cli.doctor(repository, "why", stats, "tiny-date", "--format", "json")
                                .out()))
                .isEmpty();
        Cli.doctor(repository, "init", stats, "--config", "new/config.json").expect(0);
        String config = App.read(repository.resolve("new/config.json"));
        assertThat(violations("config", config)).isEmpty();
        assertThat(violations("config", config.replace("maxTotalSize", "maxTotal")))
                .isNotEmpty();
    }

    @Test
    void aFailedWriteHasNoVerdictAndKeepsTheEarlierFile() {
        new App(repository).file("out/result.json", "earlier");
        // The limit on file size stands in for a full disk.
        Run.process(
                        repository,
                        Map.of(),
                        "sh",
                        "-c",
                        "ulimit -f 4; exec \"$0\" check \"$1\" --format json=out/result.json",
                        Run.PROJECT.resolve("doctor"),
                        stats)
                .refuses("Cannot write", "unchanged");
        assertThat(App.files(repository.resolve("out"), ""))
                .singleElement()
                .satisfies(file -> assertThat(file).hasContent("earlier"));
        Run.process(
                        repository,
                        Map.of(),
                        "sh",
                        "-c",
                        "\"$0\" check \"$1\" > /dev/full",
                        Run.PROJECT.resolve("doctor"),
                        stats)
                .refuses("standard output");
    }

    @Test
    void digitsAreAsciiInEveryFormatWhateverTheLocale() {
        List<String> formats = List.of("junit", "markdown", "sarif", "gitlab", "github", "terminal");
        Stream<Object> command = Stream.concat(
                Stream.of(Run.PROJECT.resolve("doctor"), "check", App.sample("rspack")),
                formats.stream().map(format -> "--format=" + format + "=" + format + ".txt"));
        Run.process(repository, Map.of("DOCTOR_JAVA_OPTS", "-Duser.language=ar -Duser.country=EG"), command.toArray())
                .expect(0);
        formats.forEach(format -> assertThat(App.read(repository.resolve(format + ".txt")))
                .as(format)
                .containsPattern("[0-9]")
                .doesNotContainPattern("[٠-٩]"));
    }
}
