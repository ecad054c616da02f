package dev.bundledoctor.internal.emitted;

import dev.bundledoctor.internal.tools.lexer.JsLexer;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Three digests of a script, each of which ignores more of what a bundler changes on its own: the hashes of files, then
 * ids, then minified names. {@code withoutIds} and {@code withoutNames} also ignore the order of the modules, because a
 * module table is sorted by id.
 */
public record Skeleton(long withoutHashes, long withoutIds, long withoutNames) {
    /** Derived: a minifier gives out the shortest names first, and three characters make over 200,000 of them. */
    private static final int LONGEST_MINIFIED_NAME = 3;
    /** The 64-bit prime of the FNV hash. */
    private static final long PRIME = 0x100000001b3L;

    private static final Set<String> SHORT_KEYWORDS =
            Set.of("do", "for", "if", "in", "let", "new", "of", "try", "var", "get", "set");

    /** Digests a script. The function {@code plain} removes the hashes of files from a string literal's text. */
    public static Skeleton of(byte[] code, UnaryOperator<String> plain) {
        Tokens tokens = new Tokens(code);
        long exact = 0;
        int linksEnd = 0;
        Map<String, String> variables = new HashMap<>();
        long[] sums = new long[2];
        long[] module = new long[2];
        for (int at = 0; at < tokens.count(); at++) {
            boolean isText = tokens.kind(at) == JsLexer.STRING || tokens.kind(at) == JsLexer.LITERAL;
            String text = isText ? plain.apply(tokens.text(at)) : tokens.text(at);
            boolean isMinified = tokens.kind(at) == JsLexer.WORD && isMinifiedName(text);
            boolean isVariable = isMinified && !isProperty(tokens, at);
            // Variables are numbered by first use. A minifier picks its letters by how often the file uses them, so a
            // changed hash may swap some names throughout the file.
            exact = mix(exact, isVariable ? variables.computeIfAbsent(text, unused -> "#" + variables.size()) : text);
            boolean isId = isId(tokens, at, text);
            if (isId && startsModule(tokens, at)) {
                Arrays.setAll(sums, level -> sums[level] + scrambled(module[level]));
                Arrays.fill(module, 0);
            }
            // Commas and closing brackets are skipped: which of them follows a module depends on whether it is last.
            if (isId || tokens.kind(at) == ',' || tokens.partner(at) < at) {
                continue;
            }
            module[0] = mix(module[0], isVariable ? "" : text);
            linksEnd = Math.max(linksEnd, endOfLinks(tokens, at, text));
            if (at >= linksEnd) {
                module[1] = mix(module[1], isMinified ? "" : text);
            }
        }
        return new Skeleton(exact, sums[0] + scrambled(module[0]), sums[1] + scrambled(module[1]));
    }

    /**
     * Returns the end of the code at this token if that code only links chunks, and 0 otherwise. Such code is an import
     * or export statement, or Vite's list of files.
     */
    private static int endOfLinks(Tokens tokens, int at, String text) {
        if (text.equals("__vite__mapDeps")) {
            return tokens.partner(tokens.kind(at + 1) == '(' ? at + 1 : at + 2) + 1;
        }
        boolean isLink = tokens.parent(at) < 0
                && ((text.equals("import") && "(.".indexOf(tokens.kind(at + 1)) < 0)
                        || (text.equals("export") && tokens.kind(at + 1) == '{'));
        int end = at;
        while (isLink && end < tokens.count() && tokens.kind(end) != ';') {
            end = tokens.partner(end) + 1;
        }
        return isLink ? end + 1 : 0;
    }

    /**
     * Tells whether a token is the numeric id of a module or a chunk. It is an id as a key in the module table, as the
     * only argument of a minified function, as in {@code n(42)}, or in a list of the chunks of a file or a request.
     */
    private static boolean isId(Tokens tokens, int at, String text) {
        if (tokens.kind(at) != JsLexer.WORD || !Character.isDigit(text.charAt(0))) {
            return false;
        }
        int open = tokens.parent(at);
        boolean isArgument = tokens.kind(open) == '('
                && tokens.kind(at + 1) == ')'
                && ((open == at - 1
                                && text.length() > 1
                                && tokens.text(open - 1).length() == 1)
                        || tokens.isWord(open - 1, "bind"));
        return isArgument
                || startsModule(tokens, at)
                || (tokens.kind(open - 1) == '[' && tokens.isWord(open - 3, "push"));
    }

    private static boolean startsModule(Tokens tokens, int at) {
        int function = tokens.kind(at + 1) == '(' ? at + 1 : at + 2;
        int parameters = tokens.isWord(function, "function") ? function + 1 : function;
        int after = tokens.kind(tokens.partner(parameters) + 1);
        return "{[,".indexOf(tokens.kind(at - 1)) >= 0
                && "(:,".indexOf(tokens.kind(at + 1)) >= 0
                && (after == JsLexer.ARROW || after == '{');
    }

    private static boolean isMinifiedName(String word) {
        return word.length() <= LONGEST_MINIFIED_NAME
                && !Character.isDigit(word.charAt(0))
                && !SHORT_KEYWORDS.contains(word);
    }

    /**
     * Tells whether a name is a property, or an imported or exported name. A change of ids shifts the letters that a
     * minifier picks for variables, but not these names, which modules share.
     */
    private static boolean isProperty(Tokens tokens, int at) {
        return tokens.kind(at - 1) == '.'
                || tokens.kind(at + 1) == ':'
                || tokens.isWord(at + 1, "as")
                || tokens.isWord(at - 1, "as");
    }

    private static long mix(long digest, String text) {
        long mixed = digest;
        for (int at = 0; at < text.length(); at++) {
            mixed = (mixed ^ text.charAt(at)) * PRIME;
        }
        return (mixed ^ 0xffff) * PRIME;
    }

    private static long scrambled(long digest) {
        return (digest ^ digest >>> 31) * PRIME;
    }
}
