package dev.bundledoctor.rules.internal.lazy.edit;

import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Position;
import dev.bundledoctor.js.Range;
import dev.bundledoctor.rule.Suggestion;
import dev.bundledoctor.rules.internal.advice.OwnScript;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The changes that one finding makes to one file. */
final class Changes {
    private record Stretch(int start, int end) {}

    final OwnScript script;
    final Style style;
    private final Map<Stretch, String> texts =
            new TreeMap<>(Comparator.comparingInt(Stretch::start).thenComparingInt(Stretch::end));
    private final List<Suggestion.Fix> whole = new ArrayList<>();

    Changes(OwnScript script, Js.Import model) {
        this.script = script;
        this.style = Style.of(script.source(), model);
    }

    void add(Suggestion.Fix edit) {
        whole.add(edit);
    }

    /** Texts that are inserted at one place follow each other in the order of the calls. */
    void insert(int offset, String text) {
        texts.merge(new Stretch(offset, offset), text, String::concat);
    }

    void replace(int start, int end, String text) {
        texts.put(new Stretch(start, end), text);
    }

    void replace(Node node, String text) {
        replace(node.startOffset(), node.endOffset(), text);
    }

    /** Puts a statement before another, on a line of its own where that one has one. */
    void insertBefore(Node statement, String code) {
        if (style.before(statement.startOffset()).isEmpty()) {
            String margin = style.marginOf(statement);
            insert(style.lineStart(statement.startOffset()), margin + code.replace("\n", "\n" + margin) + "\n");
        } else {
            insert(statement.startOffset(), code + (code.endsWith(";") ? " " : "; "));
        }
    }

    /** Puts a declaration after the imports that stand with this one. Linters refuse one between them. */
    void declareAfter(Js.Import statement, String code) {
        Node last = statement.node().parent().orElseThrow().children().stream()
                .filter(node -> node.is("import_statement"))
                .reduce((earlier, later) -> later)
                .orElseThrow();
        String margin = style.marginOf(last);
        String lines = margin + code.replace("\n", "\n" + margin) + "\n";
        if (style.after(last.endOffset()).matches("(//.*)?")
                && last.range().end().line() < script.source().lineCount()) {
            insert(script.source().offsetAt(new Position(last.range().end().line() + 1, 1)), "\n" + lines);
        } else {
            insert(last.endOffset(), "\n" + lines);
        }
    }

    /** Moves the later lines of a stretch to the right. A template string keeps its spaces, so nothing that holds one moves. */
    void indent(int start, int end, String spaces) {
        String text = script.source().content().substring(start, end);
        if (!text.matches("(?s).*(`|<pre|<textarea).*")) {
            Pattern.compile("\n(?=[ \t]*\\S)")
                    .matcher(text)
                    .results()
                    .forEach(lineEnd -> insert(start + lineEnd.end(), spaces));
        }
    }

    List<Suggestion.Fix> asEdits() {
        Document source = script.source();
        return Stream.concat(
                        whole.stream(),
                        texts.entrySet().stream()
                                .map(change -> new Suggestion.Fix(
                                        source.path(),
                                        new Range(
                                                source.positionAt(
                                                        change.getKey().start()),
                                                source.positionAt(
                                                        change.getKey().end())),
                                        change.getValue())))
                .toList();
    }
}
