package dev.bundledoctor.internal.options;

import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.support.Nearest;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns maps, lists and scalars into a record. Errors name the option by its path. It is hand-written because its
 * messages are the product, and because loading a general binder costs more than a small check takes.
 */
public final class OptionBinder {
    private OptionBinder() {}

    /** Returns the default with the user's options merged over it; {@code path} names it in errors. */
    public static <C> C merge(C defaults, Object options, String path) {
        @SuppressWarnings("unchecked")
        Class<C> type = (Class<C>) defaults.getClass();
        if (!(options instanceof Map<?, ?>)) {
            throw mismatch(path, "an object of options", options);
        }
        return type.cast(record(type, defaults, options, path));
    }

    /** Returns a type's {@code static parse(String)}, through which it reads itself from a text or a number. */
    public static Optional<Method> parserOf(Class<?> type) {
        return Stream.of(type.getDeclaredMethods())
                .filter(method -> method.getName().equals("parse")
                        && Modifier.isStatic(method.getModifiers())
                        && method.getReturnType() == type
                        && Arrays.equals(method.getParameterTypes(), new Class<?>[] {String.class}))
                .findFirst();
    }

    /** Returns how the config spells an enum's constant. */
    public static String spelling(Object constant) {
        return constant.toString().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static Class<?> rawType(Type type) {
        if (type instanceof ParameterizedType generic) {
            return (Class<?>) generic.getRawType();
        }
        return type instanceof Class<?> plain ? plain : Object.class;
    }

    public static Type argument(Type type, int index) {
        return type instanceof ParameterizedType generic ? generic.getActualTypeArguments()[index] : Object.class;
    }

    public static @Nullable Object valueOf(RecordComponent component, Object record) {
        try {
            component.getAccessor().setAccessible(true);
            return component.getAccessor().invoke(record);
        } catch (ReflectiveOperationException failure) {
            throw new DoctorException("Cannot read the default of the option " + component.getName() + ".", failure);
        }
    }

    private static Object bind(Type type, @Nullable Object value, @Nullable Object base, String path) {
        Class<?> raw = rawType(type);
        if (raw == Optional.class) {
            Object inner = base instanceof Optional<?> known ? known.orElse(null) : null;
            return value == null ? Optional.empty() : Optional.of(bind(argument(type, 0), value, inner, path));
        }
        if (value == null) {
            throw new DoctorException(path + " is null. Give it a value, or leave it out.");
        }
        if (raw == List.class || raw == Set.class) {
            List<?> items = value instanceof List<?> list ? list : List.of(value);
            List<Object> bound = IntStream.range(0, items.size())
                    .mapToObj(i -> bind(
                            argument(type, 0), items.get(i), null, value instanceof List ? path + "[" + i + "]" : path))
                    .toList();
            return raw == Set.class ? Collections.unmodifiableSet(new LinkedHashSet<>(bound)) : bound;
        }
        if (raw == Map.class) {
            return map(type, value, path);
        }
        if (raw.isEnum()) {
            return constant(raw, value, path);
        }
        boolean isBuiltIn = raw.isPrimitive() || raw.getName().startsWith("java.");
        Optional<Method> parser = isBuiltIn ? Optional.empty() : parserOf(raw);
        if (parser.isPresent() && (value instanceof String || value instanceof Number)) {
            String text = value instanceof Double number
                    ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                    : value.toString();
            parser.get().setAccessible(true);
            return construct(
                    path + " is " + describe(value) + ": ", () -> parser.get().invoke(null, text));
        }
        return raw.isRecord() ? record(raw, base, value, path) : scalar(raw, value, path);
    }

    private static Object map(Type type, Object value, String path) {
        if (!(value instanceof Map<?, ?> members)) {
            throw mismatch(path, "an object", value);
        }
        Map<Object, Object> bound = new LinkedHashMap<>();
        members.forEach((key, member) -> bound.put(
                bind(argument(type, 0), key, null, path), bind(argument(type, 1), member, null, path + "." + key)));
        return Collections.unmodifiableMap(bound);
    }

    private static Object constant(Class<?> type, Object value, String path) {
        Map<String, Object> constants = new LinkedHashMap<>();
        Stream.of(type.getEnumConstants()).forEach(constant -> constants.put(spelling(constant), constant));
        Object found = constants.get(spelling(value));
        if (found == null) {
            throw new DoctorException(
                    path + " cannot be " + describe(value) + "." + Nearest.hint(value.toString(), constants.keySet()));
        }
        return found;
    }

    private static Object scalar(Class<?> type, Object value, String path) {
        if (type == int.class || type == Integer.class || type == long.class || type == Long.class) {
            boolean isInt = type == int.class || type == Integer.class;
            if (!(value instanceof Number number)
                    || number.doubleValue() != (isInt ? (double) number.intValue() : (double) number.longValue())) {
                throw mismatch(path, "a whole number", value);
            }
            return isInt ? (Object) number.intValue() : (Object) number.longValue();
        }
        if (type == double.class || type == Double.class) {
            if (!(value instanceof Number number)) {
                throw mismatch(path, "a number", value);
            }
            return number.doubleValue();
        }
        if (type == Pattern.class && value instanceof String text) {
            return construct(path + " is not a regular expression: ", () -> Pattern.compile(text));
        }
        Class<?> boxed = type == boolean.class ? Boolean.class : type;
        if (!Set.of(Boolean.class, String.class, Pattern.class, Object.class).contains(boxed)
                && parserOf(type).isEmpty()) {
            throw new DoctorException(path + " has the type " + type.getSimpleName() + ", which a config cannot set."
                    + " Use a record, enum, list, set, map, optional, text, pattern, number or boolean in the rule.");
        }
        if (!boxed.isInstance(value)) {
            throw mismatch(path, boxed == Boolean.class ? "true or false" : "a text", value);
        }
        return value;
    }

    private static Object record(Class<?> type, @Nullable Object base, Object value, String path) {
        if (!(value instanceof Map<?, ?> given)) {
            throw mismatch(path, parserOf(type).isPresent() ? "a text or a number" : "an object", value);
        }
        RecordComponent[] components = type.getRecordComponents();
        List<String> names = Stream.of(components).map(RecordComponent::getName).toList();
        for (Object key : given.keySet()) {
            if (!names.contains(key)) {
                throw new DoctorException(
                        path + " has no option \"" + key + "\"." + Nearest.hint(key.toString(), names));
            }
        }
        @Nullable Object[] arguments = new Object[components.length];
        for (int i = 0; i < components.length; i++) {
            String inner = path + "." + names.get(i);
            Object fallback = base == null ? null : valueOf(components[i], base);
            if (given.containsKey(names.get(i))) {
                arguments[i] = bind(components[i].getGenericType(), given.get(names.get(i)), fallback, inner);
            } else {
                arguments[i] = base != null ? fallback : absent(components[i], inner);
            }
        }
        return construct(path + ": ", () -> {
            Constructor<?> canonical = type.getDeclaredConstructor(
                    Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            canonical.setAccessible(true);
            return canonical.newInstance(arguments);
        });
    }

    /** Returns the value of a left-out option of a record that has no default, such as one in a list. */
    private static @Nullable Object absent(RecordComponent component, String path) {
        Map<Class<?>, Object> empties = Map.of(
                Optional.class,
                Optional.empty(),
                List.class,
                List.of(),
                Set.class,
                Set.of(),
                Map.class,
                Map.of(),
                boolean.class,
                false);
        boolean isNullable = Stream.of(component.getAnnotatedType().getAnnotations())
                .anyMatch(annotation ->
                        annotation.annotationType().getSimpleName().equals("Nullable"));
        if (!isNullable && !empties.containsKey(component.getType())) {
            throw new DoctorException(path + " is required.");
        }
        return empties.get(component.getType());
    }

    /** Runs the rule author's constructor or parser, whose refusals are errors in the config. */
    private static Object construct(String prefix, Callable<Object> make) {
        try {
            return make.call();
        } catch (Exception failure) {
            Throwable cause =
                    failure instanceof InvocationTargetException wrapper ? wrapper.getTargetException() : failure;
            String reason = requireNonNullElse(cause.getMessage(), cause.toString());
            throw new DoctorException(
                    prefix + reason + (reason.endsWith(".") || reason.endsWith("?") ? "" : "."), failure);
        }
    }

    private static DoctorException mismatch(String path, String expected, Object value) {
        return new DoctorException(path + " must be " + expected + ", but is " + describe(value) + ".");
    }

    /** Headers hold secrets, so what is inside an object or a list is never echoed. */
    private static String describe(Object value) {
        if (value instanceof Map<?, ?> || value instanceof List<?>) {
            return value instanceof Map<?, ?> ? "an object" : "a list";
        }
        return value instanceof String ? "\"" + value + "\"" : value.toString();
    }
}
