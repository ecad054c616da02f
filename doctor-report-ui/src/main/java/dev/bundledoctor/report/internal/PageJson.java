package dev.bundledoctor.report.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Size;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the page's values as JSON. A size is a row: source, parsed, gzip, and 1 if it is estimated, or 2 if only its gzip is. */
final class PageJson {
    private static final List<Measure> MEASURES = List.of(Measure.SOURCE, Measure.PARSED, Measure.GZIP);

    private PageJson() {}

    static void write(Object value, OutputStream to) {
        try (JsonGenerator json =
                new JsonFactory().createGenerator(to).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
            write(value, json);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
        if (value instanceof Integer number) {
            json.writeNumber(number);
        } else if (value instanceof Long number) {
            json.writeNumber(number);
        } else if (value instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else if (value instanceof String text) {
            json.writeString(text);
        } else if (value instanceof Optional<?> optional) {
            write(optional.orElse(null), json);
        } else if (value instanceof Size size) {
            writeAll(rowOf(size).iterator(), json);
        } else if (value == null) {
            json.writeNull();
        } else if (value instanceof List<?> list) {
            writeAll(list.iterator(), json);
        } else if (value instanceof Stream<?> stream) {
            // A stream's iterator is slow to set up, and most are short.
            json.writeStartArray();
            stream.forEachOrdered(item -> writeItem(item, json));
            json.writeEndArray();
        } else {
            json.writeObject(value);
        }
    }

    private static void writeItem(@Nullable Object item, JsonGenerator json) {
        try {
            write(item, json);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static List<@Nullable Long> rowOf(Size size) {
        List<@Nullable Long> row = new ArrayList<>(MEASURES.size() + 1);
        for (Measure measure : MEASURES) {
            OptionalLong bytes = size.bytes(measure);
            row.add(bytes.isPresent() ? bytes.getAsLong() : null);
        }
        row.add(markOf(size));
        return row;
    }

    /** Returns the number by which {@code data.js} knows a size's accuracy. */
    private static long markOf(Size size) {
        return switch (size.accuracy(Measure.PARSED)) {
            case CLOSE -> size.isEstimated(Measure.GZIP) ? 2 : 0;
            case ESTIMATE -> 1;
            case AT_LEAST -> 3;
            case AT_MOST -> 4;
        };
    }

    private static void writeAll(Iterator<?> items, JsonGenerator json) throws IOException {
        json.writeStartArray();
        while (items.hasNext()) {
            write(items.next(), json);
        }
        json.writeEndArray();
    }
}
