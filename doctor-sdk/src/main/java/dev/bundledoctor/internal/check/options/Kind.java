package dev.bundledoctor.internal.check.options;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The kind of JSON value that a Java type accepts. Jackson alone would accept "3" as a number, 1.5 as a whole number,
 * and 0 as false.
 */
public enum Kind {
    INTEGER("a whole number"),
    NUMBER("a number"),
    BOOLEAN("true or false"),
    STRING("a text"),
    OBJECT("an object");

    private static final Map<Class<?>, Kind> OF_SCALARS = Map.ofEntries(
            Map.entry(int.class, INTEGER),
            Map.entry(Integer.class, INTEGER),
            Map.entry(long.class, INTEGER),
            Map.entry(Long.class, INTEGER),
            Map.entry(double.class, NUMBER),
            Map.entry(Double.class, NUMBER),
            Map.entry(float.class, NUMBER),
            Map.entry(Float.class, NUMBER),
            Map.entry(BigDecimal.class, NUMBER),
            Map.entry(boolean.class, BOOLEAN),
            Map.entry(Boolean.class, BOOLEAN),
            Map.entry(String.class, STRING));

    private final String words;

    Kind(String words) {
        this.words = words;
    }

    /** Returns nothing for a type that takes several kinds, or whose own creator decides. */
    public static Optional<Kind> of(JavaType type) {
        return type.isMapLikeType()
                        || (type.isRecordType() && Option.delegateOf(type).isEmpty())
                ? Optional.of(OBJECT)
                : Optional.ofNullable(OF_SCALARS.get(type.getRawClass()));
    }

    boolean fits(JsonNode value, JavaType type) {
        boolean isLong = type.hasRawClass(long.class) || type.hasRawClass(Long.class);
        return switch (this) {
            case INTEGER ->
                value.canConvertToExactIntegral() && (isLong ? value.canConvertToLong() : value.canConvertToInt());
            case NUMBER -> value.isNumber();
            case BOOLEAN -> value.isBoolean();
            case STRING -> value.isTextual();
            case OBJECT -> value.isObject();
        };
    }

    String complaintAbout(JsonNode value) {
        return " must be " + words + ", but is " + Binding.describe(value);
    }

    /** Returns its name in JSON Schema. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
