package dev.bundledoctor.internal.check.options;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import dev.bundledoctor.graph.DoctorException;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lets Jackson read a value only if it is of the right kind, and turns Jackson's refusals into a user's words. */
final class Checked extends DelegatingDeserializer {
    private final JavaType type;

    Checked(JsonDeserializer<?> plain, JavaType type) {
        super(plain);
        this.type = type;
    }

    @Override
    protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> plain) {
        return new Checked(plain, type);
    }

    @Override
    public @Nullable Object getAbsentValue(DeserializationContext context) throws JsonMappingException {
        return type.hasRawClass(Optional.class) ? Optional.empty() : _delegatee.getAbsentValue(context);
    }

    @Override
    public Object getNullValue(DeserializationContext context) {
        if (type.hasRawClass(Optional.class)) {
            return Optional.empty();
        }
        throw Binding.of(context)
                .mistake(Binding.placeOf(context.getParser()), " is null. Give it a value, or leave it out.");
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        Binding binding = Binding.of(context);
        JsonPointer place = Binding.placeOf(parser);
        JsonNode value = binding.valueAt(place);
        Optional<TextType> text = TextType.of(type);
        if (text.isPresent() && !(value.isObject() && type.isRecordType())) {
            return text.get().read(value, binding.folder(), complaint -> binding.mistake(place, complaint));
        }
        Optional<Kind> kind = Kind.of(type);
        if (kind.isPresent() && !kind.get().fits(value, type)) {
            throw binding.mistake(place, kind.get().complaintAbout(value));
        }
        if (value.isObject() && Option.areAllOf(type)) {
            requireKnownKeys(binding, place, value);
        }
        binding.enter(place);
        try {
            return super.deserialize(parser, context);
        } catch (UnrecognizedPropertyException unknown) {
            throw binding.unknownKey(
                    place,
                    unknown.getPropertyName(),
                    Option.allOf(type).stream().map(Option::name).toList());
        } catch (JsonMappingException refused) {
            // Jackson wraps an exception from an item of a list of strings even with WRAP_EXCEPTIONS disabled.
            throw refused.getCause() instanceof DoctorException inner
                            && !(refused instanceof ValueInstantiationException)
                    ? inner
                    : binding.mistake(place, explain(refused, value));
        } finally {
            binding.leave();
        }
    }

    /**
     * Refuses unknown keys before Jackson reads the object. Jackson checks them last, and would by then have reported a
     * misspelt option as missing.
     */
    private void requireKnownKeys(Binding binding, JsonPointer place, JsonNode value) {
        List<Option> options = Option.allOf(type);
        Map<Option, String> seen = new HashMap<>();
        value.fieldNames().forEachRemaining(key -> {
            Option option = options.stream()
                    .filter(one -> one.answersTo(key))
                    .findFirst()
                    .orElseThrow(() -> binding.unknownKey(
                            place, key, options.stream().map(Option::name).toList()));
            String other = seen.put(option, key);
            if (other != null) {
                throw binding.mistakeInKey(
                        place.appendProperty(key),
                        " has both \"" + other + "\" and \"" + key + "\", which are one option. Keep one.");
            }
        });
    }

    private String explain(JsonMappingException refused, JsonNode value) {
        if (refused instanceof ValueInstantiationException && refused.getCause() != null) {
            return (value.isValueNode() ? " is " + Binding.describe(value) : "") + ": "
                    + TextType.reasonOf(refused.getCause());
        }
        if (refused instanceof InvalidDefinitionException) {
            return " has the type " + type.getRawClass().getSimpleName() + ", which a config cannot set. In the rule,"
                    + " use a record, enum, list, set, map, optional, text, pattern, path, number or boolean,"
                    + " or give the type a @JsonCreator.";
        }
        return " cannot be " + Binding.describe(value);
    }
}
