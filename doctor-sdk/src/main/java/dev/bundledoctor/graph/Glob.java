package dev.bundledoctor.graph;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A pattern for names and paths: {@code *} is any text without a slash, {@code **} any text, {@code ?} one character,
 * and <code>{a,b}</code> either. As a rule's option it takes a text.
 */
public final class Glob {
    private final String text;
    private final Pattern pattern;

    private Glob(String text, Pattern pattern) {
        this.text = text;
        this.pattern = pattern;
    }

    /** Reads a pattern. */
    public static Glob parse(String text) {
        StringBuilder regex = new StringBuilder();
        int alternativesEnd = -1;
        for (int at = text.startsWith("./") ? 2 : 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (text.startsWith("**/", at)) {
                regex.append("(?:.*/)?");
                at += 2;
            } else if (text.startsWith("**", at)) {
                regex.append(".*");
                at++;
            } else if (next == '*' || next == '?') {
                regex.append(next == '*' ? "[^/]*" : "[^/]");
            } else if (next == '{' && at > alternativesEnd && text.indexOf('}', at) > 0) {
                alternativesEnd = text.indexOf('}', at);
                regex.append("(?:");
            } else if (at == alternativesEnd || (next == ',' && at < alternativesEnd)) {
                regex.append(next == ',' ? '|' : ')');
            } else {
                regex.append(next > 127 || Character.isLetterOrDigit(next) ? "" : "\\")
                        .append(next);
            }
        }
        return new Glob(text, Pattern.compile(regex.toString(), Pattern.DOTALL));
    }

    /** Tells whether the whole name matches. */
    public boolean matches(String name) {
        return name.equals(text) || pattern.matcher(name).matches();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Glob glob && text.equals(glob.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
