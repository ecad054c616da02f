package dev.bundledoctor.js;

import dev.bundledoctor.annotation.Experimental;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Parses JavaScript, JSX and TypeScript. A document's path picks the language: {@code .ts}, {@code .mts}, {@code .cts}
 * and {@code .tsx} are TypeScript, and anything else is JavaScript with JSX. Broken code still gives a tree; see {@link
 * Node#hasError()}.
 */
public final class Js {
    private static final String BEFORE_EXPRESSION = "x=";

    /**
     * A node that a query captured.
     *
     * @param document the text that was searched
     * @param kind the node's kind
     * @param range its place
     */
    public record Capture(Document document, String kind, Range range) {
        /** Returns its text. */
        public String text() {
            return document.text(range);
        }
    }

    /**
     * A name that an import takes.
     *
     * @param imported its name in the other module: {@code default}, {@code *} or an export's
     * @param local its name here, or the name that it is exported under
     */
    public record Binding(String imported, String local) {}

    /**
     * An import with a literal request.
     *
     * @param kind its syntax
     * @param request the text in quotes
     * @param bindings the names that a statement takes, less those that are marked {@code type} one by one; a call has none
     * @param node the statement or call
     */
    public record Import(Kind kind, String request, List<Binding> bindings, Node node) {
        /** The syntax of an import. */
        public enum Kind {
            /** {@code import … from}. */
            STATIC,
            /** {@code export … from}. */
            REEXPORT,
            /** {@code import()}. */
            DYNAMIC,
            /** {@code require()}. */
            REQUIRE,
            /** {@code import type} or {@code export type}, which no bundle holds. */
            TYPE
        }
    }

    /**
     * A value that an ES module exports.
     *
     * @param name its name; {@code default}; or {@code *} for {@code export * from}
     * @param from the request, if it is a re-export
     * @param node the statement
     */
    public record Export(String name, Optional<String> from, Node node) {}

    private Js() {}

    /** Returns the {@code program} node. */
    public static Node parse(Document document) {
        try (NativeTree tree = new NativeTree(document.path(), document.content())) {
            return tree.copy(document, 0);
        }
    }

    /** Parses JavaScript or JSX. */
    public static Node parse(String code) {
        return parse(Document.of("code.js", code));
    }

    /**
     * Parses code that is embedded in a document, such as a script block, and returns its {@code program} node. The
     * nodes take their places and their text from the document, as if the code stood there from {@code offset} on. So
     * code may be wrapped, as in {@code "(" + expression + ")"} at the offset before the expression.
     *
     * @param extension the language, such as {@code js}, {@code ts} or {@code tsx}
     */
    @Experimental
    public static Node parseEmbedded(Document document, int offset, String code, String extension) {
        try (NativeTree tree = new NativeTree("." + extension, code)) {
            return tree.copy(document, offset);
        }
    }

    /** Parses the one expression that starts at an offset, whatever stands before and after it. */
    public static Optional<Node> parseExpressionAt(Document document, int offset) {
        String rest = document.content().substring(offset);
        for (int end : new int[] {rest.length(), enclosingEnd(rest)}) {
            try (NativeTree tree = new NativeTree(document.path(), BEFORE_EXPRESSION + rest.substring(0, end))) {
                Optional<Node> statement = tree.copy(document, offset - BEFORE_EXPRESSION.length()).children().stream()
                        .findFirst();
                Optional<Node> expression = statement
                        .filter(found -> !found.hasError())
                        .flatMap(found -> found.descendants()
                                .filter(node -> node.is("assignment_expression"))
                                .findFirst())
                        .flatMap(assignment -> assignment.field("right"));
                if (expression.isPresent()) {
                    return expression;
                }
            }
        }
        return Optional.empty();
    }

    /** Visits a node and the children under it in source order. Returning false passes over a node's children. */
    public static void walk(Node root, Predicate<Node> visitor) {
        Deque<Node> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Node node = pending.pop();
            List<Node> children = visitor.test(node) ? node.children() : List.of();
            for (int index = children.size() - 1; index >= 0; index--) {
                pending.push(children.get(index));
            }
        }
    }

    /**
     * Runs a tree-sitter query, such as {@code (call_expression function: (identifier) @name (#eq? @name "eval"))}, and
     * returns each match's captures by name. It builds no nodes, so it suits large files.
     */
    public static List<Map<String, Capture>> query(Document document, String query) {
        return Queries.run(document, query);
    }

    /** Returns a program's imports in source order. */
    public static List<Import> imports(Node program) {
        return ModuleSyntax.imports(program);
    }

    /** Returns a program's ES exports in source order. */
    public static List<Export> exports(Node program) {
        return ModuleSyntax.exports(program);
    }

    /** Tells whether two nodes differ at most in layout, comments, quotes, spare brackets, and how numbers and property names are spelled. */
    public static boolean sameMeaning(Node one, Node other) {
        return Meaning.of(one).equals(Meaning.of(other));
    }

    /** Returns the offset of the first bracket that closes something opened before the text. */
    private static int enclosingEnd(String text) {
        int depth = 0;
        char quote = 0;
        for (int at = 0; at < text.length(); at += text.charAt(at) == '\\' ? 2 : 1) {
            char next = text.charAt(at);
            if (quote != 0 || "'\"`".indexOf(next) >= 0) {
                quote = quote == 0 ? next : quote == next ? 0 : quote;
            } else if ("([{".indexOf(next) >= 0) {
                depth++;
            } else if (")]}".indexOf(next) >= 0 && --depth < 0) {
                return at;
            }
        }
        return text.length();
    }
}
