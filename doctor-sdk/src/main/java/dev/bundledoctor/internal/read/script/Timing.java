package dev.bundledoctor.internal.read.script;

import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.Functions;
import dev.bundledoctor.internal.tools.lexer.JsLexer;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells from its surroundings when a piece of code runs. */
record Timing(Tokens tokens) {

    private static final Pattern ACTION = Pattern.compile(
            "(?i)(dbl|double)?click|submit|change|input|select|drop|paste|copy|focus|blur|scroll|(key|mouse|pointer|touch|drag)\\w+");
    private static final int MOST_LEVELS = 4;
    private static final int MODULE_PARAMETERS = 3;
    private static final Set<String> TESTS = Set.of("if", "else", "switch", "catch", "while");

    Request.Time at(int token) {
        if (Script.isTooDeep(tokens)) {
            return Request.Time.PERHAPS;
        }
        boolean isConditional = false;
        for (int at = token; ; ) {
            int function = Functions.around(tokens, at);
            isConditional |= isUnderCondition(at, function) || mayReturnBefore(at, function);
            if (function < 0 || isModuleFunction(function) || givesRequire(function, token)) {
                return isConditional ? Request.Time.PERHAPS : Request.Time.AT_ONCE;
            }
            if (!isCalledAtOnce(function)) {
                return isInHandler(function) ? Request.Time.LATER : Request.Time.PERHAPS;
            }
            at = function;
        }
    }

    /** Tells whether a test stands between the start of a function, or of the script, and a token in it. */
    private boolean isUnderCondition(int token, int function) {
        for (int at = token; at > function; at = tokens.parent(at)) {
            int open = tokens.parent(at);
            for (int before = at - 1;
                    before > Math.max(open, function) && ",;}".indexOf(tokens.kind(before)) < 0;
                    before = Math.min(before, tokens.partner(before)) - 1) {
                if ("?&|".indexOf(tokens.kind(before)) >= 0 || TESTS.contains(tokens.text(before))) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean mayReturnBefore(int token, int function) {
        return function >= 0
                && tokens.words("return", function, token)
                        .anyMatch(at -> Functions.around(tokens, at) == function
                                && !tokens.expressionAt(at).holds(token));
    }

    /** Tells a module of webpack whatever its id, by the third parameter: the {@code n} of a request {@code n.e(12)}. */
    private boolean givesRequire(int function, int request) {
        List<String> parameters = Functions.parametersOf(tokens, function);
        return tokens.isWord(request, "e")
                && parameters.size() == MODULE_PARAMETERS
                && tokens.isWord(request - 2, parameters.get(MODULE_PARAMETERS - 1));
    }

    /** Tells whether a function is a module's body: under a numeric id for webpack and Turbopack, or SystemJS's {@code execute}. */
    private boolean isModuleFunction(int function) {
        int table = tokens.kind(tokens.parent(function));
        int key = tokens.kind(function - 1) == (table == '[' ? ',' : ':') ? function - 2 : function;
        return (table == '{' || table == '[')
                && "{[,".indexOf(tokens.kind(key - 1)) >= 0
                && tokens.text(key).matches("\\d+|execute");
    }

    private boolean isCalledAtOnce(int function) {
        Expr whole = tokens.expressionAt(function);
        boolean isInBrackets =
                tokens.kind(function - 1) == '(' && calleeOf(function - 1).isEmpty();
        int call = tokens.parent(function);
        // webpack hands a module that has a top-level await to `n.a(module, async …)`.
        boolean isAsyncModule = tokens.kind(call - 2) == '.' && tokens.isWord(call - 1, "a") && function == call + 3;
        int body = whole.find(token -> tokens.kind(token) == '{');
        boolean isDeclaration = ";{}".indexOf(tokens.kind(function - 1)) >= 0 || function == 0;
        return isAsyncModule
                || (isInBrackets && tokens.kind(whole.to()) == ')' && startsCall(whole.to() + 1))
                || (!isDeclaration
                        && body >= 0
                        && whole.head().matches("(async)?function.*")
                        && startsCall(tokens.partner(body) + 1));
    }

    private boolean startsCall(int token) {
        return tokens.kind(token) == '('
                || (tokens.kind(token) == '.'
                        && (tokens.isWord(token + 1, "call") || tokens.isWord(token + 1, "apply")));
    }

    private boolean isInHandler(int function) {
        return IntStream.iterate(function, at -> at >= 0, at -> Functions.around(tokens, at))
                .limit(MOST_LEVELS)
                .anyMatch(at -> isGivenAsHandler(at) || isOnlyUsedAsHandler(at));
    }

    /**
     * Tells whether a value is given as an event handler: as {@code onClick: f}, as {@code a.onclick = f}, or in a call
     * whose first argument names the event.
     */
    private boolean isGivenAsHandler(int value) {
        boolean isProperty =
                tokens.kind(value - 1) == ':' || (tokens.isAssignment(value - 1) && tokens.kind(value - 3) == '.');
        int call = tokens.parent(value);
        return isProperty
                ? tokens.key(value - 2)
                        .filter(key -> key.startsWith("on") && isAction(key.substring(2)))
                        .isPresent()
                : tokens.kind(call) == '('
                        && tokens.string(call + 1).filter(Timing::isAction).isPresent();
    }

    private boolean isOnlyUsedAsHandler(int function) {
        int keyword = tokens.isWord(function, "async") ? function + 1 : function;
        int name = tokens.isAssignment(function - 1) ? function - 2 : keyword + 1;
        if (tokens.kind(name) != JsLexer.WORD || tokens.kind(name - 1) == '.') {
            return false;
        }
        int[] uses = tokens.bindings().usesOf(name).toArray();
        return uses.length > 0
                && IntStream.of(uses)
                        .allMatch(use -> isGivenAsHandler(use) || isGivenAsHandler(Functions.around(tokens, use)));
    }

    private static boolean isAction(String event) {
        return ACTION.matcher(event).matches();
    }

    /** Returns the last name before a call's bracket, also in {@code (0, a.b)(…)}. */
    String calleeOf(int call) {
        int name = tokens.kind(call - 1) == ')' ? call - 2 : call - 1;
        return tokens.kind(name) == JsLexer.WORD ? tokens.text(name) : "";
    }
}
