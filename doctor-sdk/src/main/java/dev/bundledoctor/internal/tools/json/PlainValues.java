package dev.bundledoctor.internal.tools.json;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.std.RawSerializer;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import dev.bundledoctor.graph.MissingDataException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns any object into maps, lists, texts, numbers and booleans. */
public final class PlainValues {
    private PlainValues() {}

    /** Returns what Jackson writes for a value, as a copy that cannot change. */
    public static @Nullable Object of(@Nullable Object value) {
        try {
            return frozen(Mapper.PLAIN.readValue(textOf(value), Object.class));
        } catch (JsonProcessingException unreadable) {
            throw refusal(unreadable);
        }
    }

    /** Returns a JSON text's value, with its nulls, and its whole numbers whole. */
    public static @Nullable Object parse(String json) {
        try {
            return Mapper.PLAIN.readValue(json, Object.class);
        } catch (JsonProcessingException unreadable) {
            throw refusal(unreadable);
        }
    }

    public static String textOf(@Nullable Object value) {
        try {
            return Mapper.PLAIN.writeValueAsString(value);
        } catch (JsonProcessingException unwritable) {
            throw refusal(unwritable);
        }
    }

    /** Returns the object whose members {@code members} writes. */
    public static Map<String, @Nullable Object> object(Consumer<JsonOut> members) {
        try (TokenBuffer tokens = new TokenBuffer(null, false)) {
            JsonOut out = new JsonOut(tokens);
            out.object(() -> members.accept(out));
            return Mapper.PLAIN.readerForMapOf(Object.class).readValue(tokens.asParser());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** Returns a type's static {@code parse} method, which makes an instance from a text. */
    public static Optional<Method> parserOf(Class<?> type) {
        boolean isJavas = type.isPrimitive() || type.getName().matches("java\\.(?!time\\.).*");
        return Stream.of(isJavas ? new Method[0] : type.getDeclaredMethods())
                .filter(method -> method.getName().equals("parse")
                        && Modifier.isStatic(method.getModifiers())
                        && method.getReturnType() == type
                        && method.getParameterCount() == 1
                        && Set.of(String.class, CharSequence.class).contains(method.getParameterTypes()[0]))
                .findFirst();
    }

    /**
     * Returns the exception to throw for a failure of Jackson. A {@link MissingDataException} from a graph's getter is
     * unwrapped, so that callers still see it as missing data.
     */
    private static RuntimeException refusal(JsonProcessingException failure) {
        return failure.getCause() instanceof MissingDataException missing
                ? missing
                : new IllegalArgumentException(
                        "The data cannot be written as JSON: " + failure.getOriginalMessage(), failure);
    }

    private static @Nullable Object frozen(@Nullable Object value) {
        if (value instanceof Map<?, ?> members) {
            Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
            members.forEach((key, member) -> copy.put(key, frozen(member)));
            return Collections.unmodifiableMap(copy);
        }
        return value instanceof List<?> items
                ? items.stream().map(PlainValues::frozen).toList()
                : value;
    }

    /** Holds the mapper, so that it is loaded on first use. */
    private static final class Mapper extends BeanSerializerModifier {
        static final ObjectMapper PLAIN = JsonMapper.builder()
                .addModule(new Jdk8Module())
                .addModule(new SimpleModule()
                        .addSerializer(Path.class, ToStringSerializer.instance)
                        .addSerializer(TemporalAccessor.class, ToStringSerializer.instance)
                        .addSerializer(TemporalAmount.class, ToStringSerializer.instance)
                        .setSerializerModifier(new Mapper()))
                .build();

        @Override
        public JsonSerializer<?> modifySerializer(
                SerializationConfig config, BeanDescription described, JsonSerializer<?> plain) {
            Class<?> type = described.getBeanClass();
            if (!type.isRecord()
                    && described.findJsonValueAccessor() == null
                    && parserOf(type).isPresent()) {
                return ToStringSerializer.instance;
            }
            // A JSON tree from another jar's own copy of Jackson is not our JsonNode, but its toString gives JSON.
            boolean isForeignTree =
                    type.getName().contains(".jackson.databind.node.") && !JsonNode.class.isAssignableFrom(type);
            return isForeignTree ? new RawSerializer<>(type) : plain;
        }
    }
}
