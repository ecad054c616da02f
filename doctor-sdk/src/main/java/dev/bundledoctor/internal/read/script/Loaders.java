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
    /** Chosen by judgement. A longer function does more than load something, and may not reach its import. */
    private static final int MOST_HELPER_TOKENS = 200;

    private Loaders() {}

    /** Returns the requests that are made to show a component, or the components in an element. */
    public static List<Request> behind(Script script, Expr component) {
        return behind(script, component, MOST_WRAPPERS).distinct().toList();
    }

    /** Returns the requests of a function that loads a route's code, with those of the helpers that it calls. */
    static List<Request> madeBy(Script script, Expr loader) {
        Expr function =
                script.requestsIn(loader).isEmpty() && loader.to() - loader.from() == 1 ? loader.value() : loader;
        Expr code = script.requestsIn(function).isEmpty()
                        && !script.requestsIn(function.value()).isEmpty()
                ? function.value()
                : function;
        return Stream.concat(script.requestsIn(code).stream(), ofHelpers(script, code, MOST_WRAPPERS))
                .toList();
    }

    /** A helper that takes arguments may pick among its imports, so only calls such as {@code await loadCharts()} are followed. */
    private static Stream<Request> ofHelpers(Script script, Expr code, int levels) {
        Tokens tokens = code.tokens();
        return levels == 0
                ? Stream.empty()
                : code.indexes()
                        .filter(token -> tokens.kind(token) == JsLexer.WORD
                                && tokens.kind(token - 1) != '.'
                                && tokens.kind(token + 1) == '('
                                && tokens.kind(token + 2) == ')'
                                && tokens.kind(token + 3) != '{')
                        .mapToObj(token -> tokens.variableAt(tokens.text(token), token))
                        .filter(helper -> Functions.isFunction(helper)
                                && helper.to() - helper.from() < MOST_HELPER_TOKENS
                                && !renders(helper))
                        .flatMap(helper -> Stream.concat(
                                script.requestsIn(helper).stream()
                                        .filter(request -> request.time() != Request.Time.LATER),
                                ofHelpers(script, helper, levels - 1)));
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
        Tokens tokens = component.tokens();
        // In lazy(() => load()), the loader is the call's first argument.
        Stream<Request> called = component.callArguments().stream()
                .limit(1)
                .filter(loader -> Functions.isFunction(loader)
                        && Functions.parametersOf(tokens, loader.from()).isEmpty()
                        && !renders(loader))
                .flatMap(loader -> ofHelpers(script, loader, MOST_WRAPPERS));
        Stream<Request> own = Stream.concat(
                called, script.requestsIn(component).stream().filter(request -> isLoader(component, request)));
        boolean mayWrap = wrappers > 0 && !Functions.isFunction(component) && !tokens.isWord(component.from(), "class");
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
