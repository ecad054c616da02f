package dev.bundledoctor.internal.check.options;

import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.deser.SettableBeanProperty;
import com.fasterxml.jackson.databind.deser.ValueInstantiator;
import com.fasterxml.jackson.databind.deser.impl.PropertyValueBuffer;
import java.io.IOException;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Executable;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a record from what the user gave and, for the rest, from the rule's default. */
final class OverDefaults extends ValueInstantiator.Delegating {
    private static final Map<Class<?>, Object> EMPTIES = Map.of(
            Optional.class, Optional.empty(),
            List.class, List.of(),
            Set.class, Set.of(),
            Map.class, Map.of(),
            boolean.class, false);

    OverDefaults(ValueInstantiator plain) {
        super(plain);
    }

    @Override
    public Object createFromObjectWith(
            DeserializationContext context, SettableBeanProperty[] parameters, PropertyValueBuffer given)
            throws IOException {
        @Nullable Object[] arguments = new Object[parameters.length];
        for (int index = 0; index < parameters.length; index++) {
            SettableBeanProperty parameter = parameters[index];
            arguments[index] = given.hasParameter(parameter)
                    ? frozen(given.getParameter(parameter), parameter.getType())
                    : leftOut(parameter, Binding.of(context));
        }
        return createFromObjectWith(context, arguments);
    }

    private @Nullable Object leftOut(SettableBeanProperty parameter, Binding binding) {
        String javaName = Option.allOf(getValueClass()).stream()
                .filter(option -> option.name().equals(parameter.getName()))
                .map(Option::javaName)
                .findFirst()
                .orElseGet(parameter::getName);
        Optional<Object> defaults = binding.defaultAt(binding.current()).filter(getValueClass()::isInstance);
        Optional<RecordComponent> component = defaults.flatMap(record -> Option.component(record, javaName))
                .filter(found -> parameter.getType().hasRawClass(found.getType()));
        if (component.isPresent() && !parameter.isRequired()) {
            return Option.valueOf(component.get(), defaults.orElseThrow()).orElse(null);
        }
        Class<?> type = parameter.getType().getRawClass();
        if (parameter.isRequired() || !(EMPTIES.containsKey(type) || isNullable(parameter))) {
            throw binding.missing(parameter.getName());
        }
        return EMPTIES.get(type);
    }

    private static boolean isNullable(SettableBeanProperty parameter) {
        AnnotatedType type = Option.componentOf(parameter.getMember())
                .map(RecordComponent::getAnnotatedType)
                .orElseGet(() -> ((Executable) parameter.getMember().getMember())
                        .getAnnotatedParameterTypes()[parameter.getCreatorIndex()]);
        return Stream.of(type.getAnnotations())
                .anyMatch(annotation ->
                        annotation.annotationType().getSimpleName().equals("Nullable"));
    }

    /** Returns an unmodifiable copy of a value, because checks share their options between threads. */
    private static @Nullable Object frozen(@Nullable Object value, JavaType type) {
        if (value instanceof Optional<?> optional && type.isReferenceType()) {
            return optional.map(inner -> frozen(inner, type.getContentType()));
        }
        if (value instanceof Collection<?> items && (type.hasRawClass(List.class) || type.hasRawClass(Set.class))) {
            List<?> list = items.stream()
                    .map(item -> frozen(item, type.getContentType()))
                    .toList();
            return type.hasRawClass(Set.class) ? Collections.unmodifiableSet(new LinkedHashSet<>(list)) : list;
        }
        if (value instanceof Map<?, ?> members && type.hasRawClass(Map.class)) {
            Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
            members.forEach((key, member) -> copy.put(key, frozen(member, type.getContentType())));
            return Collections.unmodifiableMap(copy);
        }
        return value;
    }
}
