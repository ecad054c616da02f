package dev.bundledoctor.internal.source.reader;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.SourceFile;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs one of the scripts in {@code .tools} that read files with another project's parser. */
final class Oracle {
    static final Path TOOLS = Path.of("../.tools").toAbsolutePath().normalize();

    record Answer(String path, Set<String> facts) {}

    private Oracle() {}

    /** Hands over our reading of each file that the oracle can parse, together with the oracle's facts about it. */
    static void ask(String script, List<Path> files, BiConsumer<SourceFile, Set<String>> comparison)
            throws IOException, InterruptedException {
        Process node = new ProcessBuilder("node", TOOLS.resolve(script).toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (Writer paths = node.outputWriter(StandardCharsets.UTF_8)) {
            for (Path file : files) {
                paths.write(file + "\n");
            }
        }
        try (MappingIterator<Answer> answers =
                new ObjectMapper().readerFor(Answer.class).readValues(node.getInputStream())) {
            while (answers.hasNext()) {
                Answer answer = answers.next();
                String text = new String(Files.readAllBytes(Path.of(answer.path())), StandardCharsets.UTF_8);
                comparison.accept(
                        SourceReader.read(Document.of(answer.path(), text)).orElseThrow(), answer.facts());
            }
        }
        assertThat(node.waitFor()).as("the exit code of " + script).isZero();
    }

    /** Picks the same files of a folder in every run. */
    static List<Path> sample(Path folder, String namePattern, int count, long mostBytes) throws IOException {
        Pattern names = Pattern.compile(namePattern);
        List<Path> files;
        try (Stream<Path> found = Files.find(
                folder,
                Integer.MAX_VALUE,
                (path, file) -> file.isRegularFile()
                        && file.size() <= mostBytes
                        && names.matcher(path.getFileName().toString()).matches())) {
            files = new ArrayList<>(found.sorted().toList());
        }
        Collections.shuffle(files, new Random(1));
        return files.subList(0, Math.min(count, files.size()));
    }
}
