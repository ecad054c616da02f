package dev.bundledoctor.internal.read.script;

import dev.bundledoctor.internal.tools.lexer.Expr;
import java.util.List;
import java.util.Optional;

/**
 * A place where a script asks for more files.
 *
 * @param token where it stands
 * @param urls the specifier as written, and then the files that Vite preloads with it
 * @param chunk the id of a webpack chunk, in place of URLs
 */
public record Request(int token, List<String> urls, Optional<Expr> chunk, Time time) {

    /** When the request is made. */
    public enum Time {
        /** The request is a static import, which is fetched before the script runs. */
        BEFORE,
        /** As soon as the script runs. */
        AT_ONCE,
        /** Perhaps as the page is shown: under a condition, or in a function that anything may call. */
        PERHAPS,
        /** On a visitor's action. */
        LATER
    }
}
