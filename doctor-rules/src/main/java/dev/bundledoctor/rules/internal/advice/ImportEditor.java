package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Range;
import dev.bundledoctor.js.SourceFile;
import dev.bundledoctor.rule.Suggestion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Adds and removes imports in the style of their file. All the findings of a rule share one editor, so that no two of
 * their edits declare the same name in a file.
 */
public final class ImportEditor {
    /** A line that starts with one of these continues a statement before it that has no semicolon. */
    private static final String CONTINUES_A_STATEMENT = "([`+-/<";

    private final Map<String, Set<String>> namesGivenByPath = new HashMap<>();

    /** Returns a name that is new to the file: {@code map} if it can, then {@code lodashMap}, then {@code lodashMap_}. */
    String freeName(SourceFile file, String wanted, String prefix) {
        Set<String> given = namesGivenByPath.computeIfAbsent(file.document().path(), unused -> new HashSet<>());
        String prefixed = prefix + Character.toUpperCase(wanted.charAt(0)) + wanted.substring(1);
        String name = Stream.concat(Stream.of(wanted), Stream.iterate(prefixed, taken -> taken + "_"))
                .filter(candidate -> file.isFree(candidate) && !given.contains(candidate))
                .findFirst()
                .orElseThrow();
        given.add(name);
        return name;
    }

    /** Returns an import with the quotes and the semicolon of another. An empty clause gives a bare import. */
    public static String importLike(Js.Import model, String clause, String request) {
        String quote = model.node()
                .field("source")
                .map(source -> source.text().substring(0, 1))
                .orElse("'");
        String quoted = quote + request.replace(quote, "\\" + quote) + quote;
        return statementLike(model, "import " + (clause.isEmpty() ? "" : clause + " from ") + quoted);
    }

    /** Ends a statement with a semicolon if the import has one. */
    public static String statementLike(Js.Import model, String code) {
        return model.node().text().endsWith(";") ? code + ";" : code;
    }

    /** Returns the import of one name, where {@code imported} may be {@code default} or {@code *}. */
    public static String clauseOf(Js.Binding binding) {
        return switch (binding.imported()) {
            case "default" -> binding.local();
            case "*" -> "* as " + binding.local();
            default -> clauseOf(List.of(binding));
        };
    }

    /** Returns a list in braces, such as <code>{ a, b as c }</code>. */
    public static String clauseOf(List<Js.Binding> bindings) {
        return "{ "
                + String.join(
                        ", ", bindings.stream().map(ImportEditor::specifierOf).toList()) + " }";
    }

    /** Returns an import of the names that the statement marks one by one, as in <code>import { type A, b }</code>. */
    public static Optional<String> markedTypesOf(Js.Import statement) {
        List<Js.Binding> types = statement
                .node()
                .descendants()
                .filter(node ->
                        node.is("import_specifier") && node.parts().stream().anyMatch(part -> part.is("type")))
                .map(specifier -> {
                    Node name = specifier.field("name").orElseThrow();
                    return new Js.Binding(
                            name.stringValue().orElseGet(name::text),
                            specifier.field("alias").orElse(name).text());
                })
                .toList();
        return types.isEmpty()
                ? Optional.empty()
                : Optional.of(importLike(statement, "type " + clauseOf(types), statement.request()));
    }

    /** Returns an import that keeps a name for the type checker, and ships nothing. */
    static String asType(Js.Import statement, Js.Binding binding) {
        return importLike(statement, "type " + clauseOf(binding), statement.request());
    }

    /** Tells whether it says how its target is loaded, as <code>with { type: 'json' }</code> does. */
    public static boolean hasAttributes(Js.Import statement) {
        Node node = statement.node();
        int endOfRequest = node.field("source").map(Node::endOffset).orElse(node.endOffset());
        return node.hasError() || node.children().stream().anyMatch(child -> child.startOffset() >= endOfRequest);
    }

    /** Returns the edit that puts these statements in the place of an import. With none, its line goes too. */
    public static Suggestion.Fix replace(Js.Import statement, List<String> statements) {
        Node node = statement.node();
        if (statements.isEmpty()) {
            return remove(node);
        }
        Document source = node.document();
        List<String> lines = new ArrayList<>(commentsIn(node));
        lines.addAll(statements);
        String line = source.line(node.range().start().line());
        String indent = line.substring(0, line.length() - line.stripLeading().length());
        String text = String.join((source.content().contains("\r\n") ? "\r\n" : "\n") + indent, lines);
        return new Suggestion.Fix(source.path(), node.range(), text);
    }

    private static Suggestion.Fix remove(Node node) {
        Document source = node.document();
        int line = node.range().start().line();
        if (keepsStatementsApart(node)) {
            return new Suggestion.Fix(source.path(), node.range(), ";");
        }
        boolean fillsItsLine = source.line(line).strip().equals(node.text()) && line < source.lineCount();
        return new Suggestion.Fix(source.path(), fillsItsLine ? Range.of(line, 1, line + 1, 1) : node.range(), "");
    }

    /** Without the import between them, the lines {@code a = b} and {@code [1].map(f)} would be one statement. */
    private static boolean keepsStatementsApart(Node statement) {
        return isContinuedAfter(statement)
                && siblingsOf(statement)
                        .filter(other -> other.endOffset() <= statement.startOffset())
                        .reduce((earlier, later) -> later)
                        .filter(previous -> !previous.text().endsWith(";"))
                        .isPresent();
    }

    private static boolean isContinuedAfter(Node statement) {
        return siblingsOf(statement)
                .filter(other -> other.startOffset() >= statement.endOffset())
                .findFirst()
                .filter(next ->
                        next.text().chars().limit(1).anyMatch(first -> CONTINUES_A_STATEMENT.indexOf(first) >= 0))
                .isPresent();
    }

    private static Stream<Node> siblingsOf(Node statement) {
        return statement.parent().stream().flatMap(parent -> parent.children().stream());
    }

    private static List<String> commentsIn(Node statement) {
        return statement
                .descendants()
                .flatMap(node -> node.parts().stream())
                .filter(part -> part.is("comment"))
                .map(comment -> comment.text().stripTrailing())
                .toList();
    }

    private static String specifierOf(Js.Binding binding) {
        String name = binding.imported();
        if (name.equals(binding.local())) {
            return name;
        }
        boolean isIdentifier = name.matches("[\\p{L}_$][\\p{L}\\d_$]*");
        return (isIdentifier ? name : '"' + name.replaceAll("[\"\\\\]", "\\\\$0") + '"') + " as " + binding.local();
    }
}
