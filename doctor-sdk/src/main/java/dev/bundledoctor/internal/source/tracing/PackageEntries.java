package dev.bundledoctor.internal.source.tracing;

import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Tells which files of a package a request may mean, by the package's manifest. The likeliest comes first. */
final class PackageEntries {
    private static final Set<String> CONDITIONS =
            Set.of("browser", "module", "production", "default", "es2020", "es2015", "svelte", "style");

    private PackageEntries() {}

    /** {@code subPath} is what follows the package's name, such as {@code /lib/button}, and may be empty. */
    static List<String> of(Map<String, Object> manifest, String subPath, boolean isRequired) {
        Stream<String> exported = Stream.ofNullable(manifest.get("exports"))
                .flatMap(exports -> exported(exports, "." + subPath, isRequired ? "require" : "import"));
        return Stream.concat(exported, subPath.isEmpty() ? mainFiles(manifest).stream() : Stream.of("." + subPath))
                .toList();
    }

    static List<String> mainFiles(Map<String, Object> manifest) {
        return Stream.concat(
                        Stream.of("svelte", "browser", "module", "jsnext:main", "main")
                                .map(manifest::get)
                                .filter(String.class::isInstance)
                                .map(String.class::cast),
                        Stream.of("index"))
                .toList();
    }

    /** Returns the file that a manifest puts in the place of one of its own for browsers, if it does. */
    static Optional<String> forBrowsers(Map<String, Object> manifest, String file) {
        return manifest.get("browser") instanceof Map<?, ?> swaps
                ? swaps.entrySet().stream()
                        .filter(swap -> SlashPaths.normalize(String.valueOf(swap.getKey()))
                                        .equals(file)
                                && swap.getValue() instanceof String)
                        .map(swap -> (String) swap.getValue())
                        .findFirst()
                : Optional.empty();
    }

    private static Stream<String> exported(Object exports, String wanted, String form) {
        if (!(exports instanceof Map<?, ?> table)
                || table.keySet().stream().noneMatch(key -> String.valueOf(key).startsWith("."))) {
            return wanted.equals(".") ? targets(exports, form) : Stream.empty();
        }
        return table.entrySet().stream().flatMap(row -> {
            String[] ends = String.valueOf(row.getKey()).split("\\*", 2);
            if (ends.length == 1) {
                return ends[0].equals(wanted) ? targets(row.getValue(), form) : Stream.empty();
            }
            return wanted.startsWith(ends[0])
                            && wanted.substring(ends[0].length()).endsWith(ends[1])
                    ? targets(row.getValue(), form)
                            .map(target -> target.replace(
                                    "*", wanted.substring(ends[0].length(), wanted.length() - ends[1].length())))
                    : Stream.empty();
        });
    }

    private static Stream<String> targets(Object value, String form) {
        if (value instanceof Map<?, ?> conditions) {
            return conditions.entrySet().stream()
                    .filter(one -> form.equals(one.getKey()) || CONDITIONS.contains(String.valueOf(one.getKey())))
                    .flatMap(one -> targets(one.getValue(), form));
        }
        if (value instanceof List<?> alternatives) {
            return alternatives.stream().flatMap(one -> targets(one, form));
        }
        return value instanceof String file ? Stream.of(file) : Stream.empty();
    }
}
