package dev.bundledoctor.internal.tools.files;

import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A folder of emitted files, which are asked for by the names in the stats. */
public record OutputFolder(Path path) {
    public Optional<Path> find(String name) {
        String file = SlashPaths.withoutQuery(name);
        return Stream.of(file, file.replaceFirst("#[^/]*$", ""))
                .distinct()
                .flatMap(candidate ->
                        LocalPaths.resolve(path, candidate.startsWith("/") ? "." + candidate : candidate).stream())
                .filter(found -> LocalPaths.sizeOf(found) >= 0)
                .findFirst();
    }

    /** Finds the {@code .gz} or {@code .br} file that a compressor has left in place of the named file. */
    public Optional<Path> findCompressed(String name) {
        return Stream.of(".gz", ".br")
                .flatMap(ending -> find(SlashPaths.withoutQuery(name) + ending).stream())
                .findFirst();
    }

    public Optional<Path> findPlainOrCompressed(String name) {
        return find(name).or(() -> findCompressed(name));
    }

    /** Returns the names of the files in one of its folders. */
    public List<String> list(String folder) {
        return LocalPaths.resolve(path, "./" + folder)
                .map(found -> found.toFile().list())
                .stream()
                .flatMap(Stream::of)
                .map(name -> folder.isEmpty() ? name : folder + "/" + name)
                .toList();
    }
}
