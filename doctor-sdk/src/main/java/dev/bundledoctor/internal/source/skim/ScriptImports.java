package dev.bundledoctor.internal.source.skim;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.JsLexer;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import dev.bundledoctor.internal.tools.support.Encodings;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Position;
import dev.bundledoctor.js.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the imports among a script's tokens. JSX or markup can mislead the lexer, and an import after it may be missed. */
public final class ScriptImports {
    private static final List<String> WHOLE_MODULE = List.of(Declarations.ALL);

    private final Document source;
    private final byte[] code;
    private final Tokens tokens;
    private int bytesSeen;
    private int unitsSeen;

    private ScriptImports(Document source) {
        this.source = source;
        this.code = source.content().getBytes(UTF_8);
        this.tokens = new Tokens(code);
    }

    /** Returns a script's imports in source order, without the imports that take only types. */
    public static List<WrittenImport> in(Document source) {
        ScriptImports script = new ScriptImports(source);
        List<WrittenImport> found = new ArrayList<>();
        for (int at = 0; at < script.tokens.count(); at++) {
            if (script.tokens.kind(at) == JsLexer.WORD) {
                script.startingAt(at).ifPresent(found::add);
            }
        }
        return found;
    }

    private Optional<WrittenImport> startingAt(int at) {
        if (tokens.kind(at + 1) == '(') {
            if (tokens.isWord(at, "import")) {
                return call(WrittenImport.Form.DYNAMIC, at, at + 2);
            }
            return tokens.isWord(at, "require") ? call(WrittenImport.Form.REQUIRE, at, at + 2) : Optional.empty();
        }
        if (tokens.isWord(at, "new") && tokens.isWord(at + 1, "URL") && tokens.kind(at + 2) == '(') {
            return call(WrittenImport.Form.URL, at, at + 3);
        }
        // The @import in a component's styles is left to StyleImports.
        boolean isKeyword = tokens.kind(at - 1) != '.' && tokens.kind(at - 1) != '@';
        Optional<Clause> clause = isKeyword ? Clause.at(tokens, at) : Optional.empty();
        return clause.isEmpty() || clause.get().isType() ? Optional.empty() : statement(at, clause.get());
    }

    private Optional<WrittenImport> statement(int first, Clause clause) {
        List<String> names =
                clause.bindings().stream().map(Js.Binding::imported).toList();
        return clause.request()
                .map(request -> new WrittenImport(
                        WrittenImport.Form.STATEMENT, request, rangeOf(first, clause.last(), ';'), Optional.of(names)));
    }

    /** The request must be the whole argument, which it is not in {@code require('./locale/' + name)}. */
    private Optional<WrittenImport> call(WrittenImport.Form form, int first, int argument) {
        return tokens.string(argument)
                .filter(request -> "),".indexOf(tokens.kind(argument + 1)) >= 0)
                .map(request -> new WrittenImport(
                        form,
                        request,
                        rangeOf(first, argument, ')'),
                        form == WrittenImport.Form.REQUIRE ? Optional.of(namesRequiredAt(first)) : Optional.empty()));
    }

    /** {@code require('x').a} and {@code const { a } = require('x')} take {@code a}, and a call that stands alone takes nothing. */
    private List<String> namesRequiredAt(int call) {
        int after = tokens.partner(call + 1) + 1;
        int dot = tokens.kind(after) == '?' ? after + 1 : after;
        if (tokens.kind(dot) == '.' && tokens.kind(dot + 1) == JsLexer.WORD) {
            return List.of(tokens.text(dot + 1));
        }
        if (tokens.kind(after) == '[' && tokens.kind(after + 1) == JsLexer.STRING && tokens.kind(after + 2) == ']') {
            return tokens.string(after + 1).stream().toList();
        }
        if (tokens.kind(call - 1) == '=' && tokens.kind(call - 2) == '}') {
            return keysOf(tokens.bracketed(tokens.partner(call - 2)));
        }
        return startsStatement(call) && tokens.kind(after) != '(' ? List.of() : WHOLE_MODULE;
    }

    /**
     * Returns the keys of a destructuring pattern. A rest element or a computed key may take any name, so it counts as
     * taking the whole module.
     */
    private List<String> keysOf(Expr pattern) {
        List<Optional<String>> keys = pattern.inside().stream()
                .map(property -> tokens.key(property.from()))
                .toList();
        return keys.contains(Optional.<String>empty())
                ? WHOLE_MODULE
                : keys.stream().map(Optional::orElseThrow).toList();
    }

    private boolean startsStatement(int token) {
        int before = tokens.kind(token - 1);
        boolean mayEndLine = before == JsLexer.WORD || before == JsLexer.STRING || before == ')';
        return before == JsLexer.END
                || ";{}".indexOf(before) >= 0
                || (mayEndLine && tokens.gapBefore(token).contains("\n"));
    }

    private Range rangeOf(int first, int last, char closer) {
        Position start = positionAt(tokens.start(first));
        int end = tokens.end(last);
        return new Range(start, positionAt(end < code.length && code[end] == closer ? end + 1 : end));
    }

    /**
     * Converts a token's offset in UTF-8 bytes to a position in the document, which counts UTF-16 units. Offsets are
     * asked for in rising order, so each call resumes counting where the last call stopped.
     */
    private Position positionAt(int offset) {
        for (; bytesSeen < offset; bytesSeen++) {
            unitsSeen += Encodings.unitsStartedBy(code[bytesSeen]);
        }
        return source.positionAt(unitsSeen);
    }
}
