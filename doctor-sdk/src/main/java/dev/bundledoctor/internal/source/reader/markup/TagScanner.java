package dev.bundledoctor.internal.source.reader.markup;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A cursor that reads the tags, comments and raw text of HTML-like markup. Whatever is left open runs to the end. */
public final class TagScanner {
    private final String text;
    private int at;

    public TagScanner(String text) {
        this.text = text;
    }

    /** Returns the offset after the next occurrence of a delimiter, or the text's length. */
    public static int endOf(String text, String delimiter, int from) {
        int found = text.indexOf(delimiter, from);
        return found < 0 ? text.length() : found + delimiter.length();
    }

    public boolean hasNext() {
        return at < text.length();
    }

    public boolean isAt(String next) {
        return text.startsWith(next, at);
    }

    public boolean isAtOpeningTag() {
        return isAt("<") && at + 1 < text.length() && Character.isLetter(text.charAt(at + 1));
    }

    /** Tells whether an opening tag of this name comes next. Case counts, as {@code <Script>} is a component. */
    public boolean isAtOpeningTag(String name) {
        return isAt("<") && text.startsWith(name, at + 1) && isNameAt(at + 1, name);
    }

    /** Tells whether the closing tag of this name comes next, in any case. */
    public boolean isAtClosingTag(String name) {
        return isAt("</") && isNameAt(at + 2, name);
    }

    public Span rest() {
        return new Span(text, at, text.length());
    }

    public void moveTo(int offset) {
        at = Math.min(offset, text.length());
    }

    /** Steps over a comment, or else over one character. */
    public void skipText() {
        at = isAt("<!--") ? endOf(text, "-->", at + 2) : at + 1;
    }

    /** Reads a closing tag, and returns its name. */
    public Span closingTag() {
        at += 2;
        Span name = name();
        at = endOf(text, ">", at);
        return name;
    }

    /** Reads the content of an element in which nothing is markup, such as a script, and then its closing tag. */
    public Span rawContent(Tag tag) {
        Span rest = rest();
        String name = tag.name().text();
        while (tag.hasContent() && hasNext() && !isAtClosingTag(name)) {
            at++;
        }
        Span content = rest.until(at);
        if (tag.hasContent()) {
            at = endOf(text, ">", at);
        }
        return content;
    }

    /** Reads a pair of braces, and returns the code between them. */
    public Span braces() {
        Span inside = rest().after("{");
        // Code starts after a keyword such as `#if`, and a slash there starts a regular expression.
        int code = inside.startsWith("#") || inside.startsWith("@")
                ? inside.from(inside.start() + 1).firstWord().end()
                : inside.start();
        int end = CodeScanner.closingBrace(text, code);
        moveTo(end + 1);
        return inside.until(end);
    }

    /**
     * Reads an opening tag.
     *
     * @param hasBraces whether braces hold code, as in Svelte, so that a quote or {@code >} in them ends nothing
     */
    public Tag openingTag(boolean hasBraces) {
        Span whole = rest();
        at++;
        Span name = name();
        List<Attribute> attributes = new ArrayList<>();
        while (hasNext() && !isAt(">") && !isAt("/>")) {
            if (hasBraces && (isAt("//") || isAt("/*"))) {
                at = endOf(text, isAt("//") ? "\n" : "*/", at + 2);
            } else if (hasBraces && isAt("{")) {
                attributes.add(new Attribute(rest().until(at), Optional.empty(), List.of(braces())));
            } else if (endsName(text.charAt(at))) {
                at++;
            } else {
                attributes.add(attribute(hasBraces));
            }
        }
        boolean isSelfClosing = isAt("/>");
        at = endOf(text, ">", at);
        return new Tag(whole.until(at), name, attributes, isSelfClosing);
    }

    /** Reads the name of a tag. */
    Span name() {
        Span rest = rest();
        while (hasNext() && !endsName(text.charAt(at))) {
            at++;
        }
        return rest.until(at);
    }

    /** Reads the name of an attribute. */
    Span attributeName() {
        Span rest = rest();
        do {
            at++;
        } while (hasNext() && !endsName(text.charAt(at)) && !isAt("="));
        return rest.until(at);
    }

    /** Steps over an {@code =} and the spaces around it, and tells whether there was one. */
    boolean skipEquals() {
        skipSpaces();
        boolean hasEquals = isAt("=");
        if (hasEquals) {
            at++;
            skipSpaces();
        }
        return hasEquals;
    }

    /** Reads an attribute's value, and adds the code of any braces in it to a list. */
    Span value(boolean hasBraces, List<Span> expressions) {
        String quote = isAt("\"") ? "\"" : isAt("'") ? "'" : "";
        at += quote.length();
        Span rest = rest();
        while (hasNext() && !(quote.isEmpty() ? endsBareValue(hasBraces) : isAt(quote))) {
            if (hasBraces && isAt("{")) {
                expressions.add(braces());
            } else {
                at++;
            }
        }
        Span value = rest.until(at);
        moveTo(at + quote.length());
        return value;
    }

    void skipSpaces() {
        while (hasNext() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
    }

    private Attribute attribute(boolean hasBraces) {
        Span name = attributeName();
        List<Span> expressions = new ArrayList<>();
        Optional<Span> value = skipEquals() ? Optional.of(value(hasBraces, expressions)) : Optional.empty();
        return new Attribute(name, value, expressions);
    }

    private boolean isNameAt(int start, String name) {
        int end = start + name.length();
        return text.regionMatches(true, start, name, 0, name.length())
                && (end == text.length() || endsName(text.charAt(end)));
    }

    private boolean endsBareValue(boolean hasBraces) {
        return Character.isWhitespace(text.charAt(at)) || isAt(">") || (hasBraces && isAt("/>"));
    }

    private static boolean endsName(char next) {
        return Character.isWhitespace(next) || next == '/' || next == '>';
    }
}
