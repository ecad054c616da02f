package dev.bundledoctor.internal.check.script;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Exportable;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.tools.json.Fields;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.Parallel;
import dev.bundledoctor.js.Range;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One build as tables. Node asks for a table's length, for a column or for one cell, and rows name each other by number. */
final class Tables {
    final Build build;
    private final Map<String, Lazy<List<?>>> rows = new HashMap<>();
    private final Map<String, Lazy<Map<Object, Integer>>> numbers = new HashMap<>();

    Tables(Build build) {
        this.build = build;
        Columns.TABLES.forEach((name, table) -> {
            rows.put(name, new Lazy<>(() -> table.rows().apply(build)));
            numbers.put(name, new Lazy<>(() -> {
                Map<Object, Integer> byRow = new HashMap<>();
                rowsOf(name).forEach(row -> byRow.put(row, byRow.size()));
                return byRow;
            }));
        });
    }

    /** What a member is called with. */
    record Arguments(Tables tables, List<?> values) {
        Build build() {
            return tables.build;
        }

        int number(int index) {
            return ((Number) values.get(index)).intValue();
        }

        Page page(int index) {
            return (Page) tables.rowsOf("pages").get(number(index));
        }

        <T> List<T> rows(int index, String table, Class<T> type) {
            return ((List<?>) values.get(index))
                    .stream()
                            .map(row -> type.cast(tables.rowsOf(table).get(((Number) row).intValue())))
                            .toList();
        }
    }

    @Nullable
    Object read(Fields question) {
        List<?> all = rowsOf(question.text("table"));
        if (!question.has("member")) {
            return all.size();
        }
        if (question.has("row")) {
            return encode(cell(question), question);
        }
        // One row's gap, such as a size whose file is missing, must stop only the rule that reads that row.
        return Parallel.map(all, row -> {
            try {
                return Optional.ofNullable(encode(memberOf(row, question), question));
            } catch (MissingDataException missing) {
                return Map.of("missing", missing.reason());
            }
        });
    }

    Object row(Fields reference) {
        List<?> all = rowsOf(reference.text("table"));
        return all.get(reference.index("row", all.size()));
    }

    Object cell(Fields reference) {
        return memberOf(row(reference), reference);
    }

    private Object memberOf(Object row, Fields question) {
        List<?> values = question.members().get("args") instanceof List<?> given ? given : List.of();
        return requireNonNull(Columns.TABLES.get(question.text("table")))
                .read(row, question.text("member"), new Arguments(this, values));
    }

    private List<?> rowsOf(String table) {
        return requireNonNull(rows.get(table)).get();
    }

    private @Nullable Object encode(@Nullable Object value, Fields question) {
        if (value instanceof Optional<?> optional) {
            return encode(optional.orElse(null), question);
        }
        if (value instanceof List<?> items) {
            return items.stream().map(item -> encode(item, question)).toList();
        }
        if (value instanceof Size size) {
            return question.text("measure").equals("accuracy")
                    ? size.accuracy(Measure.PARSED)
                            .name()
                            .toLowerCase(Locale.ROOT)
                            .replace('_', ' ')
                    : (Object) size.require(question.constant("measure", Measure.class));
        }
        if (value instanceof Range range) {
            return List.of(
                    range.start().line(),
                    range.start().column(),
                    range.end().line(),
                    range.end().column());
        }
        String table = value instanceof Exportable row ? tableOf(row) : null;
        return table == null ? value : requireNonNull(numbers.get(table)).get().get(value);
    }

    private static String tableOf(Exportable row) {
        return row instanceof BundleModule
                ? "modules"
                : row instanceof Dependency
                        ? "dependencies"
                        : row instanceof Chunk ? "chunks" : row instanceof Asset ? "assets" : "packages";
    }
}
