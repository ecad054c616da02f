package dev.bundledoctor.internal.tools.lexer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.internal.tools.support.IntList;
import java.util.List;

/**
 * Splits emitted JavaScript into just enough tokens to match its brackets. A string, template or regular expression is
 * one token. It never fails: on text that is not JavaScript it gives tokens that mean nothing.
 */
public final class JsLexer {
    public static final int END = -1;
    public static final int WORD = -2;
    public static final int STRING = -3;
    public static final int LITERAL = -4;
    public static final int ARROW = -5;

    private static final List<String> BEFORE_EXPRESSION = List.of(
            "return",
            "typeof",
            "case",
            "void",
            "throw",
            "delete",
            "in",
            "of",
            "new",
            "else",
            "do",
            "instanceof",
            "yield",
            "await",
            "default");
    private static final boolean[] WORD_BYTES = wordBytes();
    private static final List<String> BEFORE_CONDITION = List.of("if", "while", "for", "with");

    /** The current token's kind: one of the constants above, or a punctuation character. */
    public int kind = ';';

    public int start;
    public int end;

    private final byte[] code;
    private final int limit;
    /** For each open bracket, whether a slash after its closing one starts a regular expression. */
    private final IntList open = new IntList();

    private boolean closedBeforeStatement;
    private boolean wordIsProperty;

    public JsLexer(byte[] code, int from, int limit) {
        this.code = code;
        this.limit = limit;
        this.end = from;
    }

    public int depth() {
        return open.size();
    }

    public boolean isWord(String word) {
        if (kind != WORD || end - start != word.length()) {
            return false;
        }
        for (int i = 0; i < word.length(); i++) {
            if (code[start + i] != word.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    public String text() {
        return new String(code, start, end - start, UTF_8);
    }

    /** Moves to the token that closes the bracket just opened. */
    public void skipToClosing() {
        int depth = depth();
        while (depth() >= depth && kind != END) {
            next();
        }
    }

    public int next() {
        int at = end < limit && code[end] > ' ' && code[end] != '/' ? end : afterBlanks(end);
        int first = at < limit ? code[at] & 0xff : END;
        int nextKind = first;
        int nextEnd = Math.min(at + 1, limit);
        if (first != END && WORD_BYTES[first]) {
            wordIsProperty = kind == '.';
            nextKind = WORD;
            while (nextEnd < limit && WORD_BYTES[code[nextEnd] & 0xff]) {
                nextEnd++;
            }
        } else if (first == '"' || first == '\'') {
            nextKind = STRING;
            nextEnd = afterString(at);
        } else if (first == '`' || (first == '}' && !open.isEmpty() && open.get(depth() - 1) == '`')) {
            nextKind = LITERAL;
            nextEnd = afterTemplatePart(at);
        } else if (first == '/' && regexMayStart()) {
            nextKind = LITERAL;
            nextEnd = afterRegex(at);
        } else if (nextEnd < limit && first == '=' && code[nextEnd] == '>') {
            nextKind = ARROW;
            nextEnd++;
        } else if (nextEnd < limit && (first == '+' || first == '-') && code[nextEnd] == first) {
            nextKind = LITERAL;
            nextEnd++;
        } else if (first == '(' || first == '[' || first == '{') {
            open.add(first == '{' || (first == '(' && isKeyword(BEFORE_CONDITION)) ? 1 : 0);
        } else if ((first == ')' || first == ']' || first == '}') && !open.isEmpty()) {
            closedBeforeStatement = open.removeLast() == 1;
        }
        kind = nextKind;
        start = at;
        end = nextEnd;
        return kind;
    }

    private boolean regexMayStart() {
        return switch (kind) {
            case WORD -> isKeyword(BEFORE_EXPRESSION);
            case STRING -> false;
            case LITERAL -> code[end - 1] == '{';
            case ')', ']', '}' -> closedBeforeStatement;
            default -> true;
        };
    }

    private boolean isKeyword(List<String> keywords) {
        for (int i = 0; kind == WORD && !wordIsProperty && i < keywords.size(); i++) {
            if (isWord(keywords.get(i))) {
                return true;
            }
        }
        return false;
    }

    private int afterBlanks(int from) {
        int at = from;
        while (at < limit) {
            if (code[at] >= 0 && code[at] <= ' ') {
                at++;
            } else if (code[at] == '/' && at + 1 < limit && code[at + 1] == '/') {
                while (at < limit && code[at] != '\n') {
                    at++;
                }
            } else if (code[at] == '/' && at + 1 < limit && code[at + 1] == '*') {
                at += 3;
                while (at < limit && (code[at] != '/' || code[at - 1] != '*')) {
                    at++;
                }
                at++;
            } else {
                break;
            }
        }
        return Math.min(at, limit);
    }

    private int afterString(int quote) {
        int at = quote + 1;
        while (at < limit && code[at] != code[quote] && code[at] != '\n') {
            at += code[at] != '\\' ? 1 : at + 1 < limit && code[at + 1] == '\r' ? 3 : 2;
        }
        return Math.min(at + 1, limit);
    }

    /** Passes template text up to its end or its next substitution, which counts as an open bracket. */
    private int afterTemplatePart(int from) {
        if (code[from] == '}') {
            open.removeLast();
        }
        for (int at = from + 1; at < limit; at += code[at] == '\\' ? 2 : 1) {
            if (code[at] == '`') {
                return at + 1;
            }
            if (code[at] == '$' && at + 1 < limit && code[at + 1] == '{') {
                open.add('`');
                return at + 2;
            }
        }
        return limit;
    }

    private int afterRegex(int slash) {
        boolean inClass = false;
        int at = slash + 1;
        while (at < limit && code[at] != '\n' && (inClass || code[at] != '/')) {
            inClass = code[at] == '[' || (inClass && code[at] != ']');
            at += code[at] == '\\' ? 2 : 1;
        }
        return Math.min(at + 1, limit);
    }

    private static boolean[] wordBytes() {
        boolean[] table = new boolean[256];
        for (int next = 0; next < table.length; next++) {
            table[next] = next >= 0x80 || Character.isLetterOrDigit(next) || next == '_' || next == '$';
        }
        return table;
    }
}
