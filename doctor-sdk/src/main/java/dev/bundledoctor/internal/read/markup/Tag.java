package dev.bundledoctor.internal.read.markup;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * An element that can make a browser fetch a script or a style sheet.
 *
 * @param attributes by their names in lower case, with character references decoded
 * @param text what a script or a style element holds
 */
public record Tag(String name, Map<String, String> attributes, String text) {
    static final Set<String> NAMES =
            Set.of("script", "link", "style", "base", "meta", "iframe", "frame", "object", "embed", "astro-island");

    /** The HTML standard's JavaScript MIME types. One with a parameter, such as a charset, does not run. */
    private static final Pattern CLASSIC_TYPES =
            Pattern.compile("|(text|application)/(x-)?(java|ecma)script|text/(javascript1\\.[0-5]|jscript|livescript)");

    private static final Pattern BLANKS = Pattern.compile("\\s+");

    public String attribute(String key) {
        return attributes.getOrDefault(key, "").trim();
    }

    /** Returns an attribute whose value may be in any letter case, in lower case. */
    public String keyword(String key) {
        return attribute(key).toLowerCase(Locale.ROOT);
    }

    public boolean has(String key) {
        return attributes.containsKey(key);
    }

    /** Tells whether this is a script with JavaScript in it, and not with data or a template. */
    public boolean isJavaScript() {
        String type = has("type") || keyword("language").isEmpty() ? keyword("type") : "text/" + keyword("language");
        return name.equals("script")
                && (type.equals("module") || CLASSIC_TYPES.matcher(type).matches());
    }

    /** Tells whether this is a script that only browsers without ES modules run. */
    public boolean isLegacy() {
        return has("nomodule") && !keyword("type").equals("module");
    }

    /** Tells whether this is a link whose file is fetched at once. A style sheet is, even if its media do not match. */
    public boolean isFetchedLink() {
        List<String> relations = List.of(BLANKS.split(keyword("rel")));
        return (relations.contains("stylesheet") && !has("disabled"))
                || relations.contains("modulepreload")
                || (relations.contains("preload") && Set.of("script", "style").contains(keyword("as")));
    }
}
