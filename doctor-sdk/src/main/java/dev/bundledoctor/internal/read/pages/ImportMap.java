package dev.bundledoctor.internal.read.pages;

import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.net.URL;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The import maps of a page, which say what file a module's specifier stands for. */
final class ImportMap {
    private static final Pattern URL = Pattern.compile("\\.{0,2}/|https?:");

    /** The mappings of each scope, with those for the whole page under the empty one. URLs are {@link Urls#addressOf addresses}. */
    private final Map<String, Map<String, String>> scopes = new HashMap<>();

    /** Adds a map that stands in a page in this folder. Where two maps have the same key, the earlier one holds. */
    void add(Expr map, String folder) {
        add("", map.get("imports"), folder);
        map.get("scopes").members().forEach((scope, imports) -> add(Urls.addressOf(scope, folder), imports, folder));
    }

    void include(ImportMap other) {
        other.scopes.forEach((scope, imports) -> imports.forEach(mappingsOf(scope)::putIfAbsent));
    }

    /**
     * Returns the URL that a specifier is mapped to.
     *
     * @param importer the name of the file that imports it
     */
    Optional<String> resolve(String specifier, String importer) {
        if (scopes.isEmpty()) {
            return Optional.empty();
        }
        String key = keyOf(specifier, SlashPaths.parent(importer));
        return scopes.keySet().stream()
                .filter(scope -> scope.isEmpty() || holds(scope, "/" + importer))
                .sorted(Comparator.comparingInt(scope -> -scope.length()))
                .flatMap(scope -> lookUp(key, mappingsOf(scope)).stream())
                .findFirst();
    }

    /** Returns the URL that stands in for one which names no real file. Its last segment decides, since that holds a hash. */
    Optional<String> standInFor(String url) {
        String end = "/" + SlashPaths.fileName(url);
        return scopes.getOrDefault("", Map.of()).entrySet().stream()
                .filter(mapping ->
                        mapping.getKey().startsWith("/") && mapping.getKey().endsWith(end))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private void add(String scope, Expr imports, String folder) {
        imports.members()
                .forEach((key, target) -> target.text()
                        .ifPresent(url -> mappingsOf(scope)
                                .putIfAbsent(
                                        keyOf(key, folder),
                                        Urls.isOffTheWeb(url) ? url : Urls.addressOf(url, folder))));
    }

    private Map<String, String> mappingsOf(String scope) {
        return scopes.computeIfAbsent(scope, unused -> new TreeMap<>());
    }

    /** A key that ends in a slash maps a whole folder, as {@code three/addons/} does. The longest key wins. */
    private static Optional<String> lookUp(String key, Map<String, String> mappings) {
        for (int end = key.length(); end > 0; end = key.lastIndexOf('/', end - 2) + 1) {
            String target = mappings.get(key.substring(0, end));
            if (target != null) {
                return Optional.of(target + key.substring(end));
            }
        }
        return Optional.empty();
    }

    /** A scope may start with the site's base path, which the names of files lack. */
    private static boolean holds(String scope, String importer) {
        return IntStream.range(0, Math.max(1, scope.length() - 1))
                .filter(start -> scope.charAt(start) == '/')
                .mapToObj(scope::substring)
                .anyMatch(tail -> tail.endsWith("/") ? importer.startsWith(tail) : importer.equals(tail));
    }

    private static String keyOf(String specifier, String folder) {
        return URL.matcher(specifier).lookingAt() ? Urls.addressOf(specifier, folder) : specifier;
    }
}
