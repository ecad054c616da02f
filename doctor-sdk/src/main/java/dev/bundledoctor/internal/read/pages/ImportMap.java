package dev.bundledoctor.internal.read.pages;

import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The import maps of a page, which say what file a module's specifier stands for. */
final class ImportMap {
    private final Map<String, String> urls = new HashMap<>();

    /** A key that is a URL names no real file, so it is stored under its last segment, which holds a hash. */
    void add(Map<String, String> more) {
        more.forEach((key, url) ->
                urls.put(key.matches("(\\.{0,2}/|https?:).*") ? "/" + SlashPaths.fileName(key) : key, url));
    }

    void include(ImportMap other) {
        urls.putAll(other.urls);
    }

    /**
     * Returns the URL that a specifier is mapped to.
     *
     * @param folder that of the script which imports it
     */
    Optional<String> resolve(String specifier, String folder) {
        return Optional.ofNullable(urls.get(specifier));
    }

    /** Returns the URL that stands in for one which names no real file. */
    Optional<String> standInFor(String url) {
        return Optional.ofNullable(urls.get("/" + SlashPaths.fileName(url)));
    }
}
