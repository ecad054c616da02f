package dev.bundledoctor.internal.emitted;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bundledoctor.internal.tools.lexer.JsLexer;
import java.util.regex.Pattern;

/**
 * Finds where the bundler's runtime ends and an inlined entry begins. The runtime is the require function, and the run
 * of statements after it that set that function's properties.
 */
public final class RuntimeExtent {
    /**
     * Chosen by judgement. The require function stands inside the bootstrap and perhaps a library's wrapper, and is not
     * looked for any deeper.
     */
    private static final int MOST_DEPTH = 9;
    /**
     * Chosen by judgement. The require function is a few hundred bytes, so a function of this length is some other
     * code.
     */
    private static final int MOST_REQUIRE_BYTES = 4000;
    /** Chosen by judgement. No single part of the runtime is this long, so a longer statement is not searched. */
    private static final int MOST_PIECE_BYTES = 40_000;
    /**
     * Chosen by judgement. The runtime's own helpers stand between its assignments. A longer gap is the entry's code.
     */
    private static final int MOST_GAP_BYTES = 1500;

    private static final Pattern MAKES_MODULE = Pattern.compile("exports\\s*:\\s*\\{\\s*}");

    private RuntimeExtent() {}

    /** Returns the offset after the runtime, or {@code from} if there is none between the two offsets. */
    public static int end(byte[] code, int from, int limit) {
        JsLexer lexer = new JsLexer(code, from, limit);
        while (lexer.next() != JsLexer.END) {
            if (lexer.isWord("function") && lexer.depth() <= MOST_DEPTH && lexer.next() == JsLexer.WORD) {
                String name = lexer.text();
                int start = lexer.start;
                if (skipParametersAndBody(lexer)
                        && lexer.end - start <= MOST_REQUIRE_BYTES
                        && MAKES_MODULE.matcher(text(code, start, lexer.end)).find()) {
                    return afterAssignments(code, lexer.end, limit, name);
                }
            }
        }
        return from;
    }

    private static boolean skipParametersAndBody(JsLexer lexer) {
        for (char bracket : new char[] {'(', '{'}) {
            if (lexer.next() != bracket) {
                return false;
            }
            lexer.skipToClosing();
        }
        return true;
    }

    private static int afterAssignments(byte[] code, int from, int limit, String require) {
        Pattern runtime = Pattern.compile(
                "(?<![\\w$.])" + Pattern.quote(require) + "\\.\\w{1,5}(\\.\\w+)?\\s*=(?!=)|(webpack|rspack)Chunk");
        JsLexer lexer = new JsLexer(code, from, limit);
        int end = from;
        int pieceStart = from;
        int pieceIsCallbackUntil = from;
        while (lexer.next() != JsLexer.END && pieceStart - end <= MOST_GAP_BYTES) {
            if (lexer.depth() == 0 && (lexer.kind == ';' || lexer.kind == ',')) {
                String piece = lexer.end - pieceStart <= MOST_PIECE_BYTES ? text(code, pieceStart, lexer.end) : "";
                if (runtime.matcher(piece).find()) {
                    end = lexer.end;
                    pieceIsCallbackUntil = piece.contains("Chunk") ? end + MOST_GAP_BYTES : pieceIsCallbackUntil;
                } else if (lexer.end < pieceIsCallbackUntil && piece.contains(".bind(null,")) {
                    // The chunk callback is hooked up right after the chunk global, without naming the function.
                    end = lexer.end;
                }
                pieceStart = lexer.end;
            }
        }
        return end;
    }

    private static String text(byte[] code, int from, int to) {
        return new String(code, from, to - from, ISO_8859_1);
    }
}
