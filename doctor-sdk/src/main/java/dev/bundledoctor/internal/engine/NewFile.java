package dev.bundledoctor.internal.engine;

import dev.bundledoctor.internal.tools.files.OutputFiles;
import dev.bundledoctor.internal.tools.json.JsonOut;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that {@code doctor init} writes, and that must not exist yet. */
public record NewFile(Path path) {
    public NewFile {
        OutputFiles.requireAbsent(path);
    }

    public void write(String text) {
        OutputFiles.create(path, text);
    }

    public void copyFrom(Path original) {
        OutputFiles.write(path, out -> Files.copy(original, out));
    }

    /** Writes maps, lists and scalars. */
    public void writeJson(Object value) {
        write(JsonOut.toText(out -> out.value(value)));
    }
}
