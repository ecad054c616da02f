package dev.bundledoctor.internal.check.rules;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JavaType;
import dev.bundledoctor.internal.check.options.FreeOptions;
import dev.bundledoctor.internal.check.options.Kind;
import dev.bundledoctor.internal.check.options.Option;
import dev.bundledoctor.internal.check.options.TextType;
import dev.bundledoctor.internal.tools.json.PlainValues;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes a rule's options as Jackson sees them, for the rule's page and for the config's schema. */
final class OptionSchema {
    private final Set<JavaType> open = new HashSet<>();

    private OptionSchema() {}

    /** Returns the schema of a rule's options, with each one's description and default. */
    static Map<String, Object> of(Object defaults) {
        if (defaults instanceof FreeOptions free) {
            Map<String, Object> properties = new LinkedHashMap<>();
            free.defaults()
                    .forEach((name, value) ->
                            properties.put(name.toString(), Map.of("default", Optional.ofNullable(value))));
            return object("properties", properties);
        }
        return new OptionSchema().members(Option.typeOf(defaults.getClass()), Optional.of(defaults));
    }

    static Optional<String> description(Option option, Javadoc doc) {
        return option.description()
                .or(() -> Optional.ofNullable(doc.parameters().get(option.javaName())));
    }

    /** Returns a value as the config would write it. */
    static Optional<Object> toJson(@Nullable Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.flatMap(OptionSchema::toJson);
        }
        if (value instanceof Collection<?> items) {
            return Optional.of(
                    items.stream().flatMap(item -> toJson(item).stream()).toList());
        }
        if (value == null) {
            return Optional.empty();
        }
        Map<Object, Object> members = new LinkedHashMap<>();
        JavaType type =
                Option.typeOf(value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass());
        Optional<TextType> text = TextType.of(type);
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, member) ->
                    toJson(member).ifPresent(json -> members.put(toJson(key).orElseThrow(), json)));
        } else if (text.isPresent()) {
            return Optional.of(text.get() instanceof TextType.Words words ? words.spelling(value) : value.toString());
        } else if (Option.areAllOf(type)) {
            Option.allOf(type)
                    .forEach(option ->
                            toJson(option.valueIn(value)).ifPresent(json -> members.put(option.name(), json)));
        } else {
            return Optional.ofNullable(PlainValues.of(value));
        }
        return Optional.of(members);
    }

    private Map<String, Object> schema(JavaType type) {
        if (type.isReferenceType()) {
            return schema(type.getContentType());
        }
        if (type.isCollectionLikeType() || type.isArrayType()) {
            Map<String, Object> item = schema(type.getContentType());
            return object("anyOf", List.of(object("type", "array", "items", item), item));
        }
        if (type.isMapLikeType()) {
            return object("type", "object", "additionalProperties", schema(type.getContentType()));
        }
        return TextType.of(type)
                .map(text -> schema(text, type))
                .or(() -> Option.delegateOf(type).map(this::schema))
                .or(() -> Kind.of(type)
                        .map(kind -> kind == Kind.OBJECT
                                ? members(type, Optional.empty())
                                : object("type", kind.toString())))
                .orElse(Map.of());
    }

    private Map<String, Object> schema(TextType text, JavaType type) {
        if (text instanceof TextType.Words words) {
            return anyCase(words.all(), words.aliases());
        }
        Map<String, Object> written =
                object("type", text instanceof TextType.Parsed ? List.of("string", "number") : "string");
        return type.isRecordType() && Option.allOf(type).size() > 1
                ? object("anyOf", List.of(written, members(type, Optional.empty())))
                : written;
    }

    private Map<String, Object> members(JavaType type, Optional<Object> defaults) {
        // A record may hold itself.
        if (!open.add(type)) {
            return object("type", "object");
        }
        Javadoc doc = Javadoc.of(type.getRawClass(), "");
        Map<String, Object> properties = new LinkedHashMap<>();
        for (Option option : Option.allOf(type)) {
            Map<String, Object> property = new LinkedHashMap<>(schema(option.type()));
            description(option, doc).ifPresent(text -> property.put("description", text));
            toJson(defaults.flatMap(option::valueIn)).ifPresent(value -> property.put("default", value));
            properties.put(option.name(), property);
            option.aliases().forEach(alias -> properties.put(alias, property));
        }
        open.remove(type);
        return object("type", "object", "additionalProperties", !Option.areAllOf(type), "properties", properties);
    }

    /**
     * Returns the schema of a choice among words. Editors suggest the words from {@code examples}, and the pattern
     * accepts the words and their aliases in any letter case, as the program does.
     */
    static Map<String, Object> anyCase(List<String> words, List<String> aliases) {
        String pattern = Stream.concat(words.stream(), aliases.stream())
                .map(word -> word.toLowerCase(Locale.ROOT)
                        .chars()
                        .mapToObj(next -> Character.isLetter(next)
                                ? "[" + (char) next + Character.toUpperCase((char) next) + "]"
                                : ("\\^$.|?*+()[]{}".indexOf(next) < 0 ? "" : "\\") + (char) next)
                        .collect(joining()))
                .collect(joining("|", "^(", ")$"));
        return object("type", "string", "pattern", pattern, "examples", words);
    }

    /** Returns a type's name for people. */
    static String name(JavaType type) {
        if (type.isReferenceType() || type.isContainerType()) {
            return (type.isReferenceType() ? "" : type.isMapLikeType() ? "object of " : "list of ")
                    + name(type.getContentType());
        }
        if (TextType.of(type).orElse(null) instanceof TextType.Words words) {
            return words.all().stream().map(word -> "`" + word + "`").collect(joining(", "));
        }
        return Kind.of(type)
                .filter(kind -> kind != Kind.OBJECT)
                .map(Kind::toString)
                .orElseGet(() -> type.getRawClass()
                        .getSimpleName()
                        .replaceAll("(?<=[a-z])(?=[A-Z])", " ")
                        .toLowerCase(Locale.ROOT));
    }

    static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> members = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            members.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return members;
    }
}
