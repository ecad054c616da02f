package dev.bundledoctor.internal.read.markup;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.internal.tools.lexer.JsLexer;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The tags that a script adds to its page with {@code document.write}.
 *
 * @param certain those of calls that are statements of the script itself
 * @param possible those of calls under a condition or in a function, as in {@code window.$ || document.write(…)}
 */
public record WrittenMarkup(List<Tag> certain, List<Tag> possible) {
    private static final Set<Integer> BEFORE_STATEMENT = Set.of(JsLexer.END, (int) ';', (int) '}');

    public static WrittenMarkup by(Tokens script) {
        List<Integer> calls = script.words("document")
                .filter(token -> script.kind(token + 1) == '.'
                        && (script.isWord(token + 2, "write") || script.isWord(token + 2, "writeln"))
                        && script.kind(token + 3) == '(')
                .boxed()
                .toList();
        return new WrittenMarkup(
                tagsOf(script, calls.stream().mapToInt(call -> call).filter(call -> isStatement(script, call))),
                tagsOf(script, calls.stream().mapToInt(call -> call).filter(call -> !isStatement(script, call))));
    }

    private static boolean isStatement(Tokens script, int call) {
        return script.parent(call) < 0 && BEFORE_STATEMENT.contains(script.kind(call - 1));
    }

    /** The texts are read as one, since a tag may be written in several calls. A computed text is left out. */
    private static List<Tag> tagsOf(Tokens script, IntStream calls) {
        return HtmlTags.in(calls.boxed()
                .flatMap(call -> script.bracketed(call + 3).inside().stream())
                .flatMap(argument -> argument.text().stream())
                .collect(joining()));
    }
}
