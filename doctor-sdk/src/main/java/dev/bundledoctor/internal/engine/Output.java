package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.files.OutputFiles;
import dev.bundledoctor.internal.tools.support.Nearest;
import dev.bundledoctor.internal.write.format.OutputFormat;
import dev.bundledoctor.internal.write.format.Style;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One {@code --format NAME[=FILE]}.
 *
 * @param file null for standard output
 */
record Output<T>(OutputFormat<T> format, @Nullable Path file) {

    /**
     * Reads the {@code --format} options. If all of them name files, the first of {@code formats} is also written to
     * standard output.
     */
    static <T> List<Output<T>> parse(
            List<String> options,
            List<Map.Entry<String, OutputFormat<T>>> formats,
            Console console,
            OutputFiles files) {
        Map<String, OutputFormat<T>> byName = new HashMap<>();
        formats.forEach(format -> byName.put(format.getKey(), format.getValue()));
        List<Output<T>> outputs = new ArrayList<>();
        for (String option : options) {
            String[] parts = option.split("=", 2);
            OutputFormat<T> format = byName.get(parts[0].toLowerCase(Locale.ROOT));
            if (format == null) {
                throw new DoctorException(
                        "This command has no format \"" + parts[0] + "\"." + Nearest.hint(parts[0], byName.keySet()));
            }
            boolean toFile = parts.length == 2 && !parts[1].equals("-");
            outputs.add(new Output<>(format, toFile ? files.claim(console.resolve(parts[1])) : null));
        }
        if (outputs.stream().allMatch(output -> output.file() != null)) {
            outputs.add(new Output<>(formats.get(0).getValue(), null));
        }
        return outputs;
    }

    void write(T value, Console console) {
        if (file == null) {
            format.write(value, console.out(), new Style(console.isColoured()));
            console.out().flush();
            return;
        }
        OutputFiles.writeText(file, to -> {
            StringWriter text = new StringWriter();
            format.write(value, new PrintWriter(text), new Style(false));
            try {
                to.append(text.getBuffer());
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
    }
}
