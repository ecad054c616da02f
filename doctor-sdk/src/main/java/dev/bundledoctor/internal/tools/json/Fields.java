package dev.bundledoctor.internal.tools.json;

import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.js.Range;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object in one of our own formats. Each getter checks what it returns, so that damage is refused here and not
 * met later.
 */
public record Fields(Map<?, ?> members, Format format) {
    private static final long MOST_BYTES = 1L << 50;

    /** A file format: what messages call such a file, and how the user can get an undamaged one. */
    public record Format(String noun, String cure) {
        public Fields object(@Nullable Object json) {
            if (json instanceof Map<?, ?> map) {
                return new Fields(map, this);
            }
            throw damaged("an object");
        }

        /** Takes a constant's Java name, or that in lower case with dashes. */
        public <E extends Enum<E>> E constant(String name, Class<E> type) {
            try {
                return Enum.valueOf(type, name.toUpperCase(Locale.ROOT).replace('-', '_'));
            } catch (IllegalArgumentException unknown) {
                throw damaged(name);
            }
        }

        public @Nullable Range range(List<Integer> numbers) {
            try {
                return numbers.size() == 4
                        ? Range.of(numbers.get(0), numbers.get(1), numbers.get(2), numbers.get(3))
                        : null;
            } catch (IllegalArgumentException invalid) {
                throw damaged("a range");
            }
        }

        public DoctorException damaged(String what) {
            return new DoctorException("The " + noun + " is damaged: " + what + " is missing or wrong. " + cure);
        }
    }

    public boolean has(String key) {
        return members.containsKey(key);
    }

    /** Refuses an object that lacks one of these members. A list that is not required reads as empty. */
    public Fields required(String... keys) {
        for (String key : keys) {
            if (!has(key)) {
                throw format.damaged(key);
            }
        }
        return this;
    }

    public String text(String key) {
        String text = optionalText(key);
        if (text == null) {
            throw format.damaged(key);
        }
        return text;
    }

    public @Nullable String optionalText(String key) {
        return members.get(key) instanceof String text ? text : null;
    }

    public boolean flag(String key) {
        return Boolean.TRUE.equals(members.get(key));
    }

    public long count(String key) {
        return whole(members.get(key), key, MOST_BYTES);
    }

    public <E extends Enum<E>> E constant(String key, Class<E> type) {
        return format.constant(text(key), type);
    }

    public int index(String key, int bound) {
        return (int) whole(members.get(key), key, bound);
    }

    public List<Integer> indexes(String key, int bound) {
        return list(key).stream().map(item -> (int) whole(item, key, bound)).toList();
    }

    public List<String> texts(String key) {
        return has(key) ? list(key).stream().map(String::valueOf).toList() : List.of();
    }

    public @Nullable List<String> optionalTexts(String key) {
        return has(key) ? texts(key) : null;
    }

    public List<Fields> objects(String key) {
        return list(key).stream().map(format::object).toList();
    }

    public Fields object(String key) {
        return has(key) ? format.object(members.get(key)) : new Fields(Map.of(), format);
    }

    public List<String> keys() {
        return members.keySet().stream().map(String::valueOf).toList();
    }

    /** Reads the member {@code range}: a line and a column for the start, and for the end. */
    public @Nullable Range range() {
        return format.range(indexes("range", Integer.MAX_VALUE));
    }

    /** Reads an error or warning of the bundler's. */
    public BuildError problem() {
        return new BuildError(
                flag("warning"),
                text("message"),
                Optional.ofNullable(optionalText("path"))
                        .map(path -> new Location(path, Optional.ofNullable(range()))));
    }

    private List<?> list(String key) {
        if (members.get(key) instanceof List<?> items) {
            return items;
        }
        if (has(key)) {
            throw format.damaged(key);
        }
        return List.of();
    }

    private long whole(@Nullable Object json, String key, long bound) {
        if (json instanceof Double number && number >= 0 && number < bound) {
            return number.longValue();
        }
        throw format.damaged(key);
    }
}
