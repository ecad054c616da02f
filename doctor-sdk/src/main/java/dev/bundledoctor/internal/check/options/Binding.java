package dev.bundledoctor.internal.check.options;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.support.Nearest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Optional;

/** Binds one piece of JSON over a default record, and names the place of each mistake. */
public final class Binding {
    private final Written written;
    private final Object defaults;
    private final String name;
    private final String noun;
    private final Deque<JsonPointer> open = new ArrayDeque<>();

    private Binding(Written written, Object defaults, String name, String noun) {
        this.written = written;
        this.defaults = defaults;
        this.name = name;
        this.noun = noun;
    }

    /** Returns a rule's default with the user's options merged over it. */
    @SuppressWarnings("unchecked")
    public static <C> C options(C defaults, Written options, String rule) {
        return defaults instanceof FreeOptions free
                ? (C) free.with(options)
                : new Binding(options, defaults, rule, "option").bind(defaults);
    }

    /** Returns the default with a whole config merged over it. */
    public static <C> C config(C defaults, Written config) {
        return new Binding(config, defaults, "", "key").bind(defaults);
    }

    private <C> C bind(C like) {
        @SuppressWarnings("unchecked")
        Class<C> type = (Class<C>) like.getClass();
        try (JsonParser parser = written.json().traverse(OptionMapper.MAPPER)) {
            return OptionMapper.MAPPER
                    .readerFor(type)
                    .withAttribute(Binding.class, this)
                    .readValue(parser);
        } catch (JsonMappingException refused) {
            throw mistake(JsonPointer.empty(), " cannot be read: " + refused.getOriginalMessage());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    static Binding of(DeserializationContext context) {
        return (Binding) context.getAttribute(Binding.class);
    }

    static JsonPointer placeOf(JsonParser parser) {
        return parser.getParsingContext().pathAsPointer();
    }

    Path folder() {
        return written.source().folder();
    }

    JsonNode valueAt(JsonPointer place) {
        return written.json().at(place);
    }

    void enter(JsonPointer place) {
        open.push(place);
    }

    void leave() {
        open.pop();
    }

    /** Returns the place of the value that is being made. */
    JsonPointer current() {
        return open.element();
    }

    /** Returns the default value for a place in the JSON. A place inside a list or a map has no default. */
    Optional<Object> defaultAt(JsonPointer place) {
        Optional<Object> reached = Optional.of(defaults);
        for (JsonPointer rest = place; !rest.matches(); rest = rest.tail()) {
            String key = rest.getMatchingProperty();
            reached = reached.filter(Record.class::isInstance)
                    .flatMap(outer -> Option.allOf(outer.getClass()).stream()
                            .filter(option -> option.answersTo(key))
                            .findFirst()
                            .flatMap(option -> option.valueIn(outer))
                            .flatMap(value -> value instanceof Optional<?> wrapped ? wrapped : Optional.of(value)));
        }
        return reached;
    }

    /** Returns an error that names the place and goes on with the complaint. */
    DoctorException mistake(JsonPointer place, String complaint) {
        return written.at(place).mistake(nameOf(place) + sentence(complaint));
    }

    /** Works as {@link #mistake}, but gives the line of a key and names the object that has the key. */
    DoctorException mistakeInKey(JsonPointer member, String complaint) {
        return written.at(member).mistake(nameOf(member.head()) + sentence(complaint));
    }

    DoctorException missing(String key) {
        return written.at(current()).mistake(nameOf(current().appendProperty(key)) + " is required.");
    }

    DoctorException unknownKey(JsonPointer place, String key, Collection<String> known) {
        return mistakeInKey(
                place.appendProperty(key), " has no " + noun + " \"" + key + "\"." + Nearest.hint(key, known));
    }

    /**
     * Describes a value for an error message. The content of an object or a list is never shown, because it may hold
     * secrets, as HTTP headers do.
     */
    static String describe(JsonNode value) {
        if (value.isContainerNode()) {
            return value.isObject() ? "an object" : "a list";
        }
        return value.isTextual() ? "\"" + value.asText() + "\"" : value.asText();
    }

    private String nameOf(JsonPointer place) {
        StringBuilder path = new StringBuilder(name);
        JsonNode outer = written.json();
        for (JsonPointer rest = place; !rest.matches(); rest = rest.tail()) {
            String key = rest.getMatchingProperty();
            path.append(outer.isArray() ? "[" + key + "]" : path.isEmpty() ? key : "." + key);
            outer = outer.isArray() ? outer.path(rest.getMatchingIndex()) : outer.path(key);
        }
        return path.isEmpty() ? "The config" : path.toString();
    }

    private static String sentence(String words) {
        return words.endsWith(".") || words.endsWith("?") ? words : words + ".";
    }
}
