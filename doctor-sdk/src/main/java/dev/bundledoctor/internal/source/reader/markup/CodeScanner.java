package dev.bundledoctor.internal.source.reader.markup;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/**
 * Steps over JavaScript far enough to tell where it ends. A bracket in a string, a comment or a regular expression
 * does not count. Where it guesses wrong about a slash, the code that it cuts out does not parse, and that is a doubt.
 */
public final class CodeScanner {
    private static final Set<String> WORDS_BEFORE_VALUE = Set.of(
            "return", "typeof", "void", "delete", "in", "of", "instanceof", "new", "await", "yield", "case", "else");
    /** Stands on the stack of brackets for the start of a substitution in a template literal. */
    private static final char SUBSTITUTION = '$';

    private final String text;
    private final Deque<Character> open = new ArrayDeque<>();
    private int at;
    private boolean expectsValue = true;
    private boolean followsDot;

    public CodeScanner(String text, int start) {
        this.text = text;
        this.at = start;
    }

    /** Returns the offset of the brace that ends the code which starts at an offset, or the text's length. */
    public static int closingBrace(String text, int start) {
        CodeScanner scanner = new CodeScanner(text, start);
        while (scanner.hasNext() && !scanner.isAtOuter("}")) {
            scanner.advance();
        }
        return scanner.at;
    }

    /** Returns the offsets of a word or a sign, where it stands outside all brackets and is no property's name. */
    public static List<Integer> outerOffsets(Span code, String token) {
        List<Integer> offsets = new ArrayList<>();
        CodeScanner scanner = new CodeScanner(code.source(), code.start());
        while (scanner.at < code.end()) {
            int start = scanner.at;
            boolean matches = scanner.isAtOuter(token) && !scanner.followsDot;
            scanner.advance();
            if (matches && scanner.at == start + token.length()) {
                offsets.add(start);
            }
        }
        return offsets;
    }

    public int position() {
        return at;
    }

    public boolean hasNext() {
        return at < text.length();
    }

    /** Tells whether this text comes next, outside all brackets. */
    public boolean isAtOuter(String next) {
        return open.isEmpty() && text.startsWith(next, at);
    }

    /** Tells whether a value can start here, so that {@code <} would open a tag and not compare. */
    boolean expectsValue() {
        return expectsValue;
    }

    boolean isInBrackets() {
        return !open.isEmpty();
    }

    /** Goes on after a value that someone else has read, such as markup. */
    void resumeAt(int offset) {
        at = offset;
        expectsValue = false;
    }

    /** Steps over one token, comment or space. */
    public void advance() {
        char next = text.charAt(at);
        if (Character.isWhitespace(next)) {
            at++;
        } else if (text.startsWith("//", at)) {
            at = TagScanner.endOf(text, "\n", at);
        } else if (text.startsWith("/*", at)) {
            at = TagScanner.endOf(text, "*/", at + 2);
        } else {
            token(next);
            followsDot = next == '.';
        }
    }

    private void token(char first) {
        if (Character.isJavaIdentifierPart(first)) {
            Span word = new Span(text, at, text.length()).firstWord();
            expectsValue = !followsDot && WORDS_BEFORE_VALUE.contains(word.text());
            at = word.end();
            return;
        }
        at++;
        if (first == '"' || first == '\'' || (first == '/' && expectsValue)) {
            quoted(first);
        } else if (first == '`') {
            templateText();
        } else if (")]}".indexOf(first) >= 0) {
            expectsValue = false;
            Character opener = open.poll();
            if (opener != null && opener == SUBSTITUTION) {
                templateText();
            }
        } else if ((first == '+' || first == '-') && hasNext() && text.charAt(at) == first) {
            at++;
        } else if (first != '!') {
            // Like `++`, a `!` changes nothing about what may follow: see `!/a/.test(b)` and `a! / b`.
            expectsValue = true;
            if ("([{".indexOf(first) >= 0) {
                open.push(first);
            }
        }
    }

    /** Steps over the rest of a string or a regular expression, neither of which goes past the end of its line. */
    private void quoted(char quote) {
        boolean isInClass = false;
        while (hasNext()) {
            char next = text.charAt(at++);
            if (next == '\n' || (next == quote && !isInClass)) {
                break;
            }
            if (next == '\\') {
                at = Math.min(text.length(), at + (text.startsWith("\r\n", at) ? 2 : 1));
            } else if (quote == '/' && (next == '[' || next == ']')) {
                isInClass = next == '[';
            }
        }
        expectsValue = false;
    }

    private void templateText() {
        while (hasNext() && text.charAt(at) != '`' && !text.startsWith("${", at)) {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        expectsValue = text.startsWith("${", at);
        if (expectsValue) {
            open.push(SUBSTITUTION);
        }
        at = Math.min(text.length(), at + (expectsValue ? 2 : 1));
    }
}
