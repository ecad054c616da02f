package dev.bundledoctor.internal.check.options;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import dev.bundledoctor.graph.DoctorException;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * One member of a type that a config can set, as Jackson sees it.
 *
 * @param name what the config calls it
 * @param javaName what the code and its Javadoc call it
 */
public record Option(String name, List<String> aliases, String javaName, JavaType type, Optional<String> description) {
    private static final ClassValue<Map<JavaType, BeanDescription>> DESCRIBED = new ClassValue<>() {
        @Override
        protected Map<JavaType, BeanDescription> computeValue(Class<?> type) {
            return new ConcurrentHashMap<>();
        }
    };

    public static JavaType typeOf(Class<?> type) {
        return OptionMapper.MAPPER.constructType(type);
    }

    public static List<Option> allOf(Class<?> type) {
        return allOf(typeOf(type));
    }

    public static List<Option> allOf(JavaType type) {
        BeanDescription described = describe(type);
        synchronized (described) {
            return described.findProperties().stream()
                    .filter(one -> one.hasConstructorParameter() || (!type.isRecordType() && one.couldDeserialize()))
                    .map(Option::of)
                    .toList();
        }
    }

    /** Returns the parameter type of a type's delegating {@code @JsonCreator}, which takes the whole JSON value. */
    public static Optional<JavaType> delegateOf(JavaType type) {
        BeanDescription described = describe(type);
        synchronized (described) {
            return described.getPotentialCreators().getExplicitDelegating().stream()
                    .map(creator -> creator.creator().getParameterType(0))
                    .findFirst();
        }
    }

    /** Tells whether {@link #allOf} has every key that a type takes. */
    public static boolean areAllOf(JavaType type) {
        return type.isRecordType()
                && delegateOf(type).isEmpty()
                && describe(type).findAnySetterAccessor() == null
                && !describe(type).getClassAnnotations().has(JsonIgnoreProperties.class)
                && !describe(type).getClassAnnotations().has(JsonTypeInfo.class);
    }

    static BeanDescription describe(JavaType type) {
        return DESCRIBED
                .get(type.getRawClass())
                .computeIfAbsent(type, OptionMapper.MAPPER.getDeserializationConfig()::introspect);
    }

    /** Returns the component that a parameter of a record's canonical constructor stands for. */
    static Optional<RecordComponent> componentOf(Annotated annotated) {
        if (!(annotated instanceof AnnotatedParameter parameter)
                || !(parameter.getMember() instanceof Constructor<?> constructor)
                || !constructor.getDeclaringClass().isRecord()) {
            return Optional.empty();
        }
        RecordComponent[] components = constructor.getDeclaringClass().getRecordComponents();
        return Arrays.equals(
                        constructor.getParameterTypes(),
                        Stream.of(components).map(RecordComponent::getType).toArray())
                ? Optional.of(components[parameter.getIndex()])
                : Optional.empty();
    }

    private static Option of(BeanPropertyDefinition property) {
        AnnotatedMember member = property.getPrimaryMember();
        return new Option(
                property.getName(),
                Stream.ofNullable(member.getAnnotation(JsonAlias.class))
                        .flatMap(alias -> Stream.of(alias.value()))
                        .toList(),
                componentOf(member).map(RecordComponent::getName).orElseGet(property::getInternalName),
                property.getPrimaryType(),
                Optional.ofNullable(property.getMetadata().getDescription()));
    }

    boolean answersTo(String key) {
        return name.equals(key) || aliases.contains(key) || javaName.equals(key);
    }

    /** Returns this option's value in a record, if the record has a component for the option. */
    public Optional<Object> valueIn(Object record) {
        return component(record, javaName).flatMap(found -> valueOf(found, record));
    }

    static Optional<RecordComponent> component(Object record, String name) {
        return Stream.ofNullable(record.getClass().getRecordComponents())
                .flatMap(Stream::of)
                .filter(component -> component.getName().equals(name))
                .findFirst();
    }

    public static Optional<Object> valueOf(RecordComponent component, Object record) {
        try {
            component.getAccessor().setAccessible(true);
            return Optional.ofNullable(component.getAccessor().invoke(record));
        } catch (ReflectiveOperationException failure) {
            throw new DoctorException("Cannot read the default of the option " + component.getName() + ".", failure);
        }
    }
}
