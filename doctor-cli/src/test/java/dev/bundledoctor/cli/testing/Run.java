package dev.bundledoctor.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bundledoctor.cli.internal.start.Main;
import dev.bundledoctor.internal.engine.Console;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One finished run of the command. */
public record Run(int exitCode, String out, String err) {
    public static final ObjectMapper JSON = new ObjectMapper();
    public static final Path PROJECT = Path.of(System.getProperty("project.root"));

    /** Runs the command inside this JVM. */
    public static Run doctor(Path workingFolder, Object... args) {
        return inConsole(workingFolder, new byte[0], Map.of(), false, args);
    }

    public static Run inConsole(
            Path workingFolder, byte[] in, Map<String, String> environment, boolean terminal, Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Console console = new Console(
                new ByteArrayInputStream(in),
                new PrintWriter(out),
                new PrintWriter(err),
                workingFolder,
                environment,
                terminal,
                terminal);
        int code = Main.run(console, Stream.of(args).map(Object::toString).toArray(String[]::new));
        return new Run(code, out.toString(), err.toString());
    }

    /** Runs a program as a process. */
    public static Run process(Path workingFolder, Map<String, String> environment, Object... command) {
        try {
            Path err = Files.createTempFile("doctor-test", ".err");
            ProcessBuilder builder = new ProcessBuilder(
                            Stream.of(command).map(Object::toString).toList())
                    .directory(workingFolder.toFile())
                    .redirectError(err.toFile());
            builder.environment().putAll(environment);
            Process process = builder.start();
            process.getOutputStream().close();
            String out = new String(process.getInputStream().readAllBytes(), UTF_8);
            Run run = new Run(process.waitFor(), out, Files.readString(err));
            Files.delete(err);
            return run;
        } catch (IOException | InterruptedException failure) {
            throw new AssertionError(failure);
        }
    }

    /** Runs {@code ./doctor} as a process. */
    public static Run launcher(Path workingFolder, Object... args) {
        return process(
                workingFolder,
                Map.of(),
                Stream.concat(Stream.of(PROJECT.resolve("doctor")), Stream.of(args))
                        .toArray());
    }

    /** Runs {@code check --format json}. */
    public static Run check(Path stats, Object... more) {
        return doctor(
                stats.getParent(),
                Stream.concat(Stream.of("check", stats, "--format", "json"), Stream.of(more))
                        .toArray());
    }

    public static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException failure) {
            throw new AssertionError(json, failure);
        }
    }

    public Run expect(int code) {
        assertThat(exitCode)
                .as("exit code, after:%n%s%s", err, out.length() > 3000 ? "" : out)
                .isEqualTo(code);
        return this;
    }

    /** Asserts exit code 2 with a message and no stack trace. */
    public void refuses(String... phrases) {
        expect(2);
        assertThat(err).contains(phrases).doesNotContain("\tat ", "Exception");
    }

    public JsonNode json() {
        assertThat(out).as(err).isNotEmpty();
        return parse(out);
    }

    public BuildJson build() {
        assertThat(json().get("builds")).hasSize(1);
        return build(0);
    }

    public BuildJson build(int index) {
        return new BuildJson(json().get("builds").get(index));
    }

    public List<JsonNode> findings(String rule) {
        return BuildJson.rows(json(), "findings").stream()
                .filter(finding -> finding.get("rule").asText().equals(rule))
                .toList();
    }

    public List<String> skipped() {
        return BuildJson.texts(json(), "skipped", "rule");
    }
}
