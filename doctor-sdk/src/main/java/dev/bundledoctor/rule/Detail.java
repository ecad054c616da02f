package dev.bundledoctor.rule;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.annotation.Experimental;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Range;
import java.util.List;

/** What a finding shows beside its message. */
public sealed interface Detail {
    /** Returns a link. Reports make it clickable only if it is {@code http} or {@code https}. */
    static Link link(String link) {
        return new Link("", link);
    }

    /** Returns a link with a description. */
    static Link link(String description, String link) {
        return new Link(description, link);
    }

    /** Tells whether any text is a web page's address, and so safe to make clickable. */
    @Experimental
    static boolean isWebUrl(String text) {
        return text.matches("(?i)https?://[^\\s<>\"]+");
    }

    /** Returns a view of a document with some ranges marked. */
    static CodeView codeView(Document document, Range... ranges) {
        return new CodeView(document.path(), document.content(), List.of(ranges));
    }

    /**
     * A pointer to more information.
     *
     * @param description what the reader finds there; may be empty
     * @param link the address
     */
    record Link(String description, String link) implements Detail {
        /** Refuses nulls, and an address that is no URL, as it is when the two arguments are swapped. */
        public Link {
            requireNonNull(description, "description");
            if (!requireNonNull(link, "link").matches("(?s)[A-Za-z][A-Za-z\\d+.-]*:\\S.*")) {
                throw new IllegalArgumentException("A link must be a URL, such as https://example.com/why, and \""
                        + link + "\" is none."
                        + (description.contains("://") ? " The description comes first, and the URL second." : ""));
            }
        }

        /** Tells whether the address is a web page's, and so safe to make clickable. */
        public boolean isWebAddress() {
            return isWebUrl(link);
        }
    }

    /**
     * Code with some ranges marked.
     *
     * @param path the file, relative to the root
     * @param content its whole text
     * @param ranges what to mark
     */
    record CodeView(String path, String content, List<Range> ranges) implements Detail {
        /** Refuses nulls, and copies the ranges. */
        public CodeView {
            requireNonNull(path, "path");
            requireNonNull(content, "content");
            ranges = List.copyOf(ranges);
        }
    }
}
