package dev.bundledoctor.internal.source.reader.markup;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * An opening tag.
 *
 * @param whole all of it, with its angle brackets
 */
public record Tag(Span whole, Span name, List<Attribute> attributes, boolean isSelfClosing) {
    private static final Set<String> VOID = Set.of(
            "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "param", "source", "track",
            "wbr");

    static boolean isVoid(String name) {
        return VOID.contains(name);
    }

    public boolean is(String tagName) {
        return name.text().equals(tagName);
    }

    /** Tells whether content and a closing tag follow it. */
    public boolean hasContent() {
        return !isSelfClosing && !isVoid(name.text());
    }

    public boolean has(String attributeName) {
        return attributes.stream().anyMatch(attribute -> attribute.name().text().equals(attributeName));
    }

    public Optional<Span> value(String attributeName) {
        return attributes.stream()
                .filter(attribute -> attribute.name().text().equals(attributeName))
                .findFirst()
                .flatMap(Attribute::value);
    }

    /** Returns the text of an attribute's value, which is empty if there is none. */
    public String text(String attributeName) {
        return value(attributeName).map(Span::text).orElse("");
    }
}
