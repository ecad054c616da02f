package dev.bundledoctor.internal.snapshot;

import dev.bundledoctor.graph.DoctorException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A JSON object of a snapshot. Each getter checks what it returns, so that damage is refused here and not met later. */
record Fields(Map<?, ?> members) {
    static Fields of(@Nullable Object json) {
        if (json instanceof Map<?, ?> map) {
            return new Fields(map);
        }
        throw damaged("an object");
    }

    static DoctorException damaged(String what) {
        return new DoctorException(
                "The snapshot is damaged: " + what + " is missing or wrong. Make it again with `doctor snapshot`.");
    }

    boolean has(String key) {
        return members.containsKey(key);
    }

    String text(String key) {
        return Optional.ofNullable(optionalText(key)).orElseThrow(() -> damaged(key));
    }

    @Nullable
    String optionalText(String key) {
        return members.get(key) instanceof String text ? text : null;
    }

    boolean flag(String key) {
        return Boolean.TRUE.equals(members.get(key));
    }

    long count(String key) {
        return whole(members.get(key), key, 1L << 50);
    }

    <E extends Enum<E>> E constant(String key, Class<E> type) {
        return named(text(key), type);
    }

    static <E extends Enum<E>> E named(String name, Class<E> type) {
        return Stream.of(type.getEnumConstants())
                .filter(constant -> constant.name().equals(name))
                .findFirst()
                .orElseThrow(() -> damaged(name));
    }

    int index(String key, int bound) {
        return (int) whole(members.get(key), key, bound);
    }

    List<Integer> indexes(String key, int bound) {
        return list(key).stream().map(item -> (int) whole(item, key, bound)).toList();
    }

    List<String> texts(String key) {
        return list(key).stream().map(String::valueOf).toList();
    }

    List<Fields> objects(String key) {
        return list(key).stream().map(Fields::of).toList();
    }

    Fields object(String key) {
        return has(key) ? of(members.get(key)) : new Fields(Map.of());
    }

    List<String> keys() {
        return members.keySet().stream().map(String::valueOf).toList();
    }

    private List<?> list(String key) {
        if (members.get(key) instanceof List<?> items) {
            return items;
        }
        if (has(key)) {
            throw damaged(key);
        }
        return List.of();
    }

    private static long whole(@Nullable Object json, String key, long bound) {
        if (json instanceof Double number && number >= 0 && number < bound) {
            return number.longValue();
        }
        throw damaged(key);
    }
}
