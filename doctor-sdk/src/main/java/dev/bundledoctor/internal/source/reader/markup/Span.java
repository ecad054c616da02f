package dev.bundledoctor.internal.source.reader.markup;

/** A stretch of a file, which keeps the file's text so that a part of it still knows its offsets. */
public record Span(String source, int start, int end) {
    public String text() {
        return source.substring(start, end);
    }

    public boolean isBlank() {
        return withoutLeadingSpace().start == end;
    }

    public boolean startsWith(String prefix) {
        return prefix.length() <= end - start && source.startsWith(prefix, start);
    }

    /** Returns the part from an offset in the file on. */
    public Span from(int offset) {
        return new Span(source, Math.min(offset, end), end);
    }

    /** Returns the part before an offset in the file. */
    public Span until(int offset) {
        return new Span(source, start, offset);
    }

    /** Returns what follows a prefix that it starts with. */
    public Span after(String prefix) {
        return from(start + prefix.length());
    }

    /** Returns the part before the first of these characters, or all of it. */
    public Span before(String characters) {
        int at = start;
        while (at < end && characters.indexOf(source.charAt(at)) < 0) {
            at++;
        }
        return until(at);
    }

    /** Returns the identifier or keyword that it starts with, which may be empty. */
    public Span firstWord() {
        int at = start;
        while (at < end && Character.isJavaIdentifierPart(source.charAt(at))) {
            at++;
        }
        return until(at);
    }

    public Span withoutLeadingSpace() {
        int first = start;
        while (first < end && Character.isWhitespace(source.charAt(first))) {
            first++;
        }
        return from(first);
    }

    public Span trimmed() {
        Span rest = withoutLeadingSpace();
        int last = end;
        while (last > rest.start && Character.isWhitespace(source.charAt(last - 1))) {
            last--;
        }
        return rest.until(last);
    }
}
