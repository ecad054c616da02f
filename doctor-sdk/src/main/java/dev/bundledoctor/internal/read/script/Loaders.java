package dev.bundledoctor.internal.read.script;

import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.Functions;
import dev.bundledoctor.internal.tools.lexer.JsLexer;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Tells a component that is loaded lazily, as {@code lazy(() => import(…))}, from one that is present and may load
 * something when it is used.
 */
public final class Loaders {
    private static final Set<String> RENDERING = Set.of("jsx", "jsxs", "jsxDEV", "createElement", "class");
    private static final int MOST_WRAPPERS = 3;

    private Loaders() {}

    /** Returns the requests that are made to show a component, or the components in an element. */
    public static List<Request> behind(Script script, Expr component) {
        return behind(script, component, MOST_WRAPPERS).distinct().toList();
    }

    /** Tells whether a component comes from a helper that picks among several files, as {@code page("Home")}. */
    public static boolean isPicked(Script script, Expr component) {
        boolean hasComputedPath = Stream.of(component, component.value())
                .anyMatch(code ->
                        Functions.isFunction(code) && !script.requestsIn(code).isEmpty() && !renders(code));
        return hasComputedPath
                || (!component.callArguments().isEmpty()
                        && namesIn(component)
                                .limit(1)
                                .anyMatch(helper -> !script.requestsIn(helper).isEmpty() && !renders(helper)));
    }

    /** Returns the values of the names that an expression uses outside its functions. */
    public static Stream<Expr> namesIn(Expr expression) {
        Tokens tokens = expression.tokens();
        return expression
                .indexes()
                .filter(token -> tokens.kind(token) == JsLexer.WORD
                        && tokens.kind(token - 1) != '.'
                        && !(tokens.kind(token + 1) == ':' && "{,".indexOf(tokens.kind(token - 1)) >= 0))
                .filter(token -> !expression.holds(Functions.around(tokens, token)))
                .mapToObj(token -> tokens.bindings().valueOf(tokens.text(token), token))
                .flatMap(Optional::stream);
    }

    private static Stream<Request> behind(Script script, Expr component, int wrappers) {
        Stream<Request> own = script.requestsIn(component).stream().filter(request -> isLoader(component, request));
        boolean mayWrap = wrappers > 0
                && !Functions.isFunction(component)
                && !component.tokens().isWord(component.from(), "class");
        return mayWrap && (wrappers == MOST_WRAPPERS || !component.isBracketed('{'))
                ? Stream.concat(own, namesIn(component).flatMap(value -> behind(script, value, wrappers - 1)))
                : own;
    }

    private static boolean isLoader(Expr component, Request request) {
        Tokens tokens = component.tokens();
        int function = -1;
        for (int outer = Functions.around(tokens, request.token());
                component.holds(outer) && outer != function;
                outer = Functions.around(tokens, outer)) {
            function = outer;
            if (Functions.isInGlob(tokens, function)) {
                return false;
            }
        }
        boolean isGiven = function == component.from()
                || tokens.kind(tokens.parent(function)) == '('
                || tokens.isWord(function - 2, "loader");
        Expr loader = tokens.expressionAt(function);
        return function >= 0
                && isGiven
                && loader.head().matches("(async|function)?\\(\\).*|asyncfunction\\(")
                && !renders(component.part(function, Math.min(loader.to(), component.to())));
    }

    private static boolean renders(Expr code) {
        return code.indexes().anyMatch(token -> RENDERING.contains(code.tokens().text(token)));
    }
}
