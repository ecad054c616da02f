package dev.bundledoctor.internal.check.options;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.Deserializers;
import com.fasterxml.jackson.databind.deser.std.NullifyingDeserializer;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.databind.type.CollectionType;
import com.fasterxml.jackson.databind.type.MapType;
import com.fasterxml.jackson.databind.type.ReferenceType;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sets Jackson up for JSON that people write. Loading this class is slow, so code that has no such JSON to read must
 * not touch it.
 */
final class OptionMapper {
    /** The mapper accepts comments, trailing commas, and the single quotes and bare keys of a JavaScript config. */
    static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
            .disable(DeserializationFeature.WRAP_EXCEPTIONS)
            .annotationIntrospector(new ComponentNames())
            .addModule(new Jdk8Module())
            .addModule(new Strictness())
            .build();

    private OptionMapper() {}

    private static final class Strictness extends SimpleModule {
        @Override
        public void setupModule(SetupContext context) {
            addAbstractTypeMapping(Set.class, LinkedHashSet.class);
            super.setupModule(context);
            context.addDeserializers(new Texts());
            context.addBeanDeserializerModifier(new Wrapping());
            context.addValueInstantiators(
                    (config, type, plain) -> plain.canCreateFromObjectWith() ? new OverDefaults(plain) : plain);
            context.addKeyDeserializers((type, config, description) ->
                    TextType.of(type).map(text -> new Keys(text)).orElse(null));
        }
    }

    /** Keeps Jackson from looking into, or refusing, a class that {@link Checked} reads from a text. */
    private static final class Texts extends Deserializers.Base {
        @Override
        public @Nullable JsonDeserializer<?> findBeanDeserializer(
                JavaType type, DeserializationConfig config, BeanDescription described) {
            return !type.isRecordType() && TextType.of(type).isPresent() ? NullifyingDeserializer.instance : null;
        }
    }

    private static final class Keys extends KeyDeserializer {
        private final TextType type;

        Keys(TextType type) {
            this.type = type;
        }

        @Override
        public Object deserializeKey(String key, DeserializationContext context) {
            Binding binding = Binding.of(context);
            JsonPointer place = Binding.placeOf(context.getParser());
            return type.read(
                    TextNode.valueOf(key), binding.folder(), complaint -> binding.mistakeInKey(place, complaint));
        }
    }

    private static final class Wrapping extends BeanDeserializerModifier {
        @Override
        public JsonDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription described, JsonDeserializer<?> plain) {
            JavaType type = described.getType();
            return type.isJavaLangObject() || type.isTypeOrSubTypeOf(JsonNode.class) ? plain : new Checked(plain, type);
        }

        @Override
        public JsonDeserializer<?> modifyEnumDeserializer(
                DeserializationConfig config, JavaType type, BeanDescription described, JsonDeserializer<?> plain) {
            return new Checked(plain, type);
        }

        @Override
        public JsonDeserializer<?> modifyReferenceDeserializer(
                DeserializationConfig config,
                ReferenceType type,
                BeanDescription described,
                JsonDeserializer<?> plain) {
            return new Checked(plain, type);
        }

        @Override
        public JsonDeserializer<?> modifyCollectionDeserializer(
                DeserializationConfig config,
                CollectionType type,
                BeanDescription described,
                JsonDeserializer<?> plain) {
            return new Checked(plain, type);
        }

        @Override
        public JsonDeserializer<?> modifyMapDeserializer(
                DeserializationConfig config, MapType type, BeanDescription described, JsonDeserializer<?> plain) {
            return new Checked(plain, type);
        }
    }

    /**
     * Lets a component that {@code @JsonProperty} renames also be set by its Java name, which the configs of earlier
     * releases had to use.
     */
    private static final class ComponentNames extends JacksonAnnotationIntrospector {
        @Override
        public @Nullable List<PropertyName> findPropertyAliases(Annotated annotated) {
            List<PropertyName> declared = super.findPropertyAliases(annotated);
            Optional<String> own = Option.componentOf(annotated)
                    .map(RecordComponent::getName)
                    .filter(name -> annotated.hasAnnotation(JsonProperty.class));
            return own.isEmpty()
                    ? declared
                    : Stream.concat(
                                    Stream.ofNullable(declared).flatMap(List::stream),
                                    own.stream().map(PropertyName::new))
                            .toList();
        }
    }
}
