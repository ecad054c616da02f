package dev.bundledoctor.internal.check.script;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Exportable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * One kind of thing that a rule in Node can list, with the members that it can read.
 *
 * @param <T> the API's type for a row
 */
record Table<T extends Exportable>(
        Class<T> type, Function<Build, List<T>> rows, Map<String, BiFunction<T, Tables.Arguments, Object>> members) {
    static <T extends Exportable> Table<T> of(Class<T> type, Function<Build, List<T>> rows) {
        return new Table<>(type, rows, new HashMap<>()).with("export", Exportable::toMap);
    }

    Table<T> with(String name, Function<? super T, Object> member) {
        return calling(name, (row, unused) -> member.apply(row));
    }

    Table<T> calling(String name, BiFunction<T, Tables.Arguments, Object> member) {
        members.put(name, member);
        return this;
    }

    Object read(Object row, String member, Tables.Arguments arguments) {
        return requireNonNull(members.get(member), member).apply(type.cast(row), arguments);
    }
}
