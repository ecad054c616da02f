package dev.bundledoctor.internal.check.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.files.OutputFiles;
import dev.bundledoctor.internal.tools.support.Digests;
import dev.bundledoctor.internal.tools.support.Scratch;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import dev.bundledoctor.rule.Rule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** Keeps compiled {@code .java} rules, by the content of their sources and of all that they were compiled against. */
record RuleCache(Map<String, String> environment) {

    Path jarOf(Map<String, String> sources, List<Path> libraries) throws IOException {
        List<Path> classPath = Stream.of(
                        jarsOf(Rule.class, org.graphstream.graph.Graph.class, Nullable.class),
                        libraries,
                        jarsOf(JsonValue.class, JsonParser.class, JsonNode.class, Jdk8Module.class))
                .flatMap(List::stream)
                .toList();
        StringBuilder key = new StringBuilder(Runtime.version().toString());
        classPath.forEach(jar -> key.append('\0')
                .append(jar)
                .append(jar.toFile().length())
                .append(jar.toFile().lastModified()));
        sources.forEach((name, text) ->
                key.append('\0').append(SlashPaths.fileName(name)).append('\0').append(text));
        Path cached = folder().resolve(Digests.hex(key.toString().getBytes(UTF_8), 16) + ".jar");
        if (isWhole(cached)) {
            return cached;
        }
        Map<String, byte[]> entries = RuleCompiler.compile(sources, classPath);
        try {
            return write(cached, entries);
        } catch (DoctorException readOnly) {
            Path temporary = Scratch.in(Path.of(System.getProperty("java.io.tmpdir")));
            temporary.toFile().deleteOnExit();
            try {
                return write(temporary, entries);
            } catch (DoctorException nowhere) {
                throw new DoctorException(
                        "A .java rule is compiled into a folder, and neither " + folder()
                                + " nor the temporary one can be written. Name another in DOCTOR_CACHE_DIR.",
                        nowhere);
            }
        }
    }

    private static List<Path> jarsOf(Class<?>... types) {
        return Stream.of(types).map(OwnJars::of).toList();
    }

    private Path folder() {
        return Stream.of("DOCTOR_CACHE_DIR", "XDG_CACHE_HOME", "LOCALAPPDATA")
                .map(name -> environment.getOrDefault(name, ""))
                .filter(value -> !value.isEmpty())
                .map(Path::of)
                .findFirst()
                .orElseGet(
                        () -> Path.of(environment.getOrDefault("HOME", System.getProperty("java.io.tmpdir")), ".cache"))
                .toAbsolutePath()
                .resolve("bundle-doctor");
    }

    private static boolean isWhole(Path jar) {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.size() > 0;
        } catch (IOException absentOrDamaged) {
            return false;
        }
    }

    private static Path write(Path jar, Map<String, byte[]> entries) {
        OutputFiles.write(jar, out -> {
            ZipOutputStream zip = new ZipOutputStream(out);
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
            zip.finish();
        });
        return jar;
    }
}
