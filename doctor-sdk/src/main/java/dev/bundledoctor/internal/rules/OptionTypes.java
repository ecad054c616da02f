package dev.bundledoctor.internal.rules;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.internal.options.OptionBinder;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes the types and defaults of a rule's options, for its page and for the config's schema. */
final class OptionTypes {
    private OptionTypes() {}

    /** Returns a value as the config would write it; null for an absent one. */
    static @Nullable Object toJson(@Nullable Object value) {
        if (value instanceof Optional<?> optional) {
            return toJson(optional.orElse(null));
        }
        if (value instanceof Collection<?> items) {
            return items.stream().map(OptionTypes::toJson).toList();
        }
        if (value instanceof Enum<?>) {
            return OptionBinder.spelling(value);
        }
        if (value instanceof Record && OptionBinder.parserOf(value.getClass()).isEmpty()) {
            Map<String, Object> members = new LinkedHashMap<>();
            for (RecordComponent component : value.getClass().getRecordComponents()) {
                Optional.ofNullable(toJson(OptionBinder.valueOf(component, value)))
                        .ifPresent(member -> members.put(component.getName(), member));
            }
            return members;
        }
        return value;
    }

    static Map<String, Object> schema(Type type) {
        Class<?> raw = OptionBinder.rawType(type);
        if (raw == Optional.class) {
            return schema(OptionBinder.argument(type, 0));
        }
        if (raw == List.class || raw == Set.class) {
            Map<String, Object> item = schema(OptionBinder.argument(type, 0));
            return object("anyOf", List.of(object("type", "array", "items", item), item));
        }
        if (raw == Map.class) {
            return object("type", "object", "additionalProperties", schema(OptionBinder.argument(type, 1)));
        }
        if (raw.isEnum()) {
            return anyCase(Stream.of(raw.getEnumConstants())
                    .map(OptionBinder::spelling)
                    .toList());
        }
        Map<String, Object> written = object("type", List.of("string", "number"));
        if (OptionBinder.parserOf(raw).isPresent()) {
            return raw.isRecord() && raw.getRecordComponents().length > 1
                    ? object("anyOf", List.of(written, members(raw, null)))
                    : written;
        }
        return raw.isRecord() ? members(raw, null) : raw == Object.class ? Map.of() : object("type", scalarName(raw));
    }

    /** Returns the schema of a record, with each option's description and default. */
    static Map<String, Object> members(Class<?> type, @Nullable Object defaults) {
        Javadoc doc = Javadoc.of(type, "");
        Map<String, Object> properties = new LinkedHashMap<>();
        for (RecordComponent component : type.getRecordComponents()) {
            Map<String, Object> property = new LinkedHashMap<>(schema(component.getGenericType()));
            Optional.ofNullable(doc.parameters().get(component.getName()))
                    .ifPresent(text -> property.put("description", text));
            Optional.ofNullable(defaults == null ? null : toJson(OptionBinder.valueOf(component, defaults)))
                    .ifPresent(value -> property.put("default", value));
            properties.put(component.getName(), property);
        }
        return object("type", "object", "additionalProperties", false, "properties", properties);
    }

    /** Editors offer the words; the pattern accepts them in any letter case, as the program does. */
    static Map<String, Object> anyCase(List<String> words) {
        String pattern = words.stream()
                .map(word -> word.chars()
                        .mapToObj(next -> Character.isLetter(next)
                                ? "[" + (char) next + Character.toUpperCase((char) next) + "]"
                                : Character.toString(next))
                        .collect(joining()))
                .collect(joining("|", "^(", ")$"));
        return object("type", "string", "pattern", pattern, "examples", words);
    }

    static String name(Type type) {
        Class<?> raw = OptionBinder.rawType(type);
        if (raw == Optional.class) {
            return name(OptionBinder.argument(type, 0));
        }
        if (raw == List.class || raw == Set.class) {
            return "list of " + name(OptionBinder.argument(type, 0));
        }
        if (raw.isEnum()) {
            return Stream.of(raw.getEnumConstants())
                    .map(constant -> "`" + OptionBinder.spelling(constant) + "`")
                    .collect(joining(", "));
        }
        if (raw == Map.class) {
            return "object of " + name(OptionBinder.argument(type, 1));
        }
        boolean isOwnType = raw.isRecord() || OptionBinder.parserOf(raw).isPresent();
        return isOwnType
                ? raw.getSimpleName().replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT)
                : scalarName(raw);
    }

    static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> members = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            members.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return members;
    }

    private static String scalarName(Class<?> type) {
        return switch (type.getSimpleName().toLowerCase(Locale.ROOT)) {
            case "int", "integer", "long" -> "integer";
            case "double" -> "number";
            case "boolean" -> "boolean";
            default -> "string";
        };
    }
}
