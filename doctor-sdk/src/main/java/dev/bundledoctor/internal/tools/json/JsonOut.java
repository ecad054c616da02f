package dev.bundledoctor.internal.tools.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Streams indented JSON. An empty optional is written as null, and an enum as its {@code toString}. */
public final class JsonOut {
    private final JsonGenerator json;

    JsonOut(JsonGenerator json) {
        this.json = json;
    }

    public static void write(Writer to, Consumer<JsonOut> body) {
        DefaultPrettyPrinter layout = new DefaultPrettyPrinter(Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withArrayEmptySeparator("")
                        .withObjectEmptySeparator(""))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"));
        write(to, layout, body);
    }

    public static void writeCompact(Writer to, Consumer<JsonOut> body) {
        write(to, null, body);
    }

    private static void write(Writer to, @Nullable DefaultPrettyPrinter layout, Consumer<JsonOut> body) {
        try (JsonGenerator json = new JsonFactory().createGenerator(to)) {
            json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).setPrettyPrinter(layout);
            body.accept(new JsonOut(json));
            json.writeRaw('\n');
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static String toText(Consumer<JsonOut> body) {
        StringWriter text = new StringWriter();
        write(text, body);
        return text.toString();
    }

    /** Writes an object whose members {@code members} writes. */
    public void object(Runnable members) {
        emit(JsonGenerator::writeStartObject);
        members.run();
        emit(JsonGenerator::writeEndObject);
    }

    public void object(String key, Runnable members) {
        emit(out -> out.writeFieldName(key));
        object(members);
    }

    /** Writes an object for the value, or null. */
    public <T> void optional(String key, Optional<T> value, Consumer<T> members) {
        value.ifPresentOrElse(present -> object(key, () -> members.accept(present)), () -> put(key, null));
    }

    /** Writes an array with an object for each item. */
    public <T> void objects(String key, Collection<T> items, Consumer<T> members) {
        emit(out -> out.writeFieldName(key));
        objects(items, members);
    }

    public <T> void objects(Collection<T> items, Consumer<T> members) {
        emit(JsonGenerator::writeStartArray);
        items.forEach(item -> object(() -> members.accept(item)));
        emit(JsonGenerator::writeEndArray);
    }

    public void put(String key, @Nullable Object value) {
        emit(out -> out.writeFieldName(key));
        value(value);
    }

    /** Writes a scalar, or maps and collections of them. */
    public void value(@Nullable Object value) {
        if (value instanceof Optional<?> optional) {
            value(optional.orElse(null));
        } else if (value instanceof OptionalLong number) {
            value(number.isPresent() ? number.getAsLong() : null);
        } else if (value instanceof Map<?, ?> members) {
            object(() -> members.forEach((key, member) -> put(key.toString(), member)));
        } else if (value instanceof Collection<?> items) {
            emit(JsonGenerator::writeStartArray);
            items.forEach(this::value);
            emit(JsonGenerator::writeEndArray);
        } else if (value == null || value instanceof Number || value instanceof Boolean) {
            emit(out -> out.writeObject(value));
        } else {
            emit(out -> out.writeString(value.toString()));
        }
    }

    private interface Step {
        void write(JsonGenerator out) throws IOException;
    }

    private void emit(Step step) {
        try {
            step.write(json);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
