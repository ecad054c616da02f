package dev.bundledoctor.internal.read.script;

import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.Functions;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The functions by which the runtime of webpack or Rspack turns a chunk's id into the names of its files. */
public record ChunkNames(List<Expr> scripts, List<Expr> styles, Optional<Set<String>> chunksWithStyles) {

    static Optional<ChunkNames> in(Tokens tokens) {
        List<Expr> scripts = assigned(tokens, "u");
        // If only one chunk has styles, the function that names style sheets ignores the id. This table then says which
        // chunk has them.
        Optional<Set<String>> styled = assigned(tokens, "miniCss").stream()
                .flatMapToInt(Expr::indexes)
                .filter(token ->
                        tokens.kind(token) == '{' && tokens.kind(token + 2) == ':' && tokens.isWord(token + 3, "1"))
                .mapToObj(token -> tokens.bracketed(token).members().keySet())
                .findFirst();
        List<Expr> styles = Stream.concat(assigned(tokens, "miniCssF").stream(), assigned(tokens, "k").stream())
                .toList();
        return scripts.isEmpty() ? Optional.empty() : Optional.of(new ChunkNames(scripts, styles, styled));
    }

    /** Returns the names that the chunk's files would have. */
    public Stream<String> of(Expr id) {
        boolean mayHaveStyles = chunksWithStyles
                .map(ids -> id.text().filter(ids::contains).isPresent())
                .orElse(true);
        return Stream.concat(scripts.stream(), mayHaveStyles ? styles.stream() : Stream.empty())
                .flatMap(function -> function.textFor(id).stream());
    }

    private static List<Expr> assigned(Tokens tokens, String member) {
        return tokens.words(member)
                .filter(token -> tokens.kind(token - 1) == '.' && tokens.isAssignment(token + 1))
                .mapToObj(token -> tokens.expressionAt(token + 2))
                .filter(Functions::isFunction)
                .toList();
    }
}
