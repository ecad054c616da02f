package dev.bundledoctor.js;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.annotation.Experimental;
import dev.bundledoctor.internal.tools.literal.Escapes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A node of a syntax tree. Kinds and field names are those of tree-sitter's JavaScript and TypeScript grammars, such as
 * {@code call_expression} with its {@code function} and {@code arguments}; {@link #toString()} shows them.
 */
public final class Node {
    private static final Set<String> FUNCTIONS = Set.of(
            "function_declaration",
            "function_expression",
            "arrow_function",
            "method_definition",
            "generator_function",
            "generator_function_declaration");
    private static final int DEPTH_SHOWN = 12;

    private final Document document;
    private final String kind;
    private final boolean isNamed;
    private final boolean hasError;
    private final int start;
    private final int end;
    private final @Nullable String field;
    private final @Nullable Node parent;
    private List<Node> parts = List.of();

    Node(Document document, Shape shape, @Nullable String field, @Nullable Node parent) {
        this.document = document;
        this.kind = shape.kind();
        this.isNamed = shape.isNamed();
        this.hasError = shape.hasError();
        this.start = shape.start();
        this.end = shape.end();
        this.field = field;
        this.parent = parent;
        if (parent != null) {
            parent.parts = parent.parts.isEmpty() ? new ArrayList<>(4) : parent.parts;
            parent.parts.add(this);
        }
    }

    record Shape(String kind, boolean isNamed, boolean hasError, int start, int end) {}

    /** Returns the kind. For a keyword or punctuation, that is its text. */
    public String kind() {
        return kind;
    }

    /** Tells whether it is of one of these kinds. */
    public boolean is(String... kinds) {
        for (String candidate : kinds) {
            if (candidate.equals(kind)) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether it is of one of these ESTree types. */
    public boolean is(Estree type, Estree... others) {
        return type.fits(this) || isAnyOf(Arrays.asList(others));
    }

    /** Returns its ESTree types: mostly one, and none for a part such as a call's list of arguments. */
    public List<Estree> estreeTypes() {
        return Stream.of(Estree.values()).filter(this::is).toList();
    }

    /** Tells whether it is a statement, which a declaration is too. */
    public boolean isStatement() {
        return isAnyOf(Estree.STATEMENTS);
    }

    /** Tells whether it is a declaration of variables, a function or a class, or an import or export statement. */
    public boolean isDeclaration() {
        return isAnyOf(Estree.DECLARATIONS);
    }

    /** Tells whether its type is one of ESTree's expressions, which include every identifier and literal. */
    public boolean isExpression() {
        return isAnyOf(Estree.EXPRESSIONS);
    }

    private boolean isAnyOf(Collection<Estree> types) {
        return types.stream().anyMatch(type -> type.fits(this));
    }

    boolean isNamed() {
        return isNamed;
    }

    boolean isIn(String... fields) {
        return Arrays.asList(fields).contains(field);
    }

    /** Tells whether it is a function, arrow function, generator or method. */
    public boolean isFunction() {
        return FUNCTIONS.contains(kind) && isNamed;
    }

    /** Tells whether it is a class. */
    public boolean isClass() {
        return is("class", "class_declaration", "abstract_class_declaration") && isNamed;
    }

    /** Tells whether it is a call. */
    public boolean isCall() {
        return is("call_expression");
    }

    /** Tells whether it calls this dotted name, such as {@code console.log}, however that is spelled. */
    public boolean isCallOf(String name) {
        return isCall()
                && field("function")
                        .flatMap(Node::dottedName)
                        .filter(name::equals)
                        .isPresent();
    }

    /** Tells whether it reads a property, with a dot or with brackets. */
    public boolean isMember() {
        return is("member_expression", "subscript_expression");
    }

    /** Tells whether it is the name of a variable or a property. */
    public boolean isIdentifier() {
        return kind.contains("identifier");
    }

    /** Tells whether it is a string, number, regular expression, {@code true}, {@code false} or {@code null}. */
    public boolean isLiteral() {
        return (is("number", "regex", "true", "false", "null") && isNamed)
                || stringValue().isPresent();
    }

    /** Returns the value of a string, or of a template with no substitutions. */
    public Optional<String> stringValue() {
        boolean isString = is("string", "template_string")
                && isNamed
                && end - start >= 2
                && parts.stream().noneMatch(part -> part.is("template_substitution"));
        return isString
                ? Optional.of(Escapes.undo(document.content().substring(start + 1, end - 1)))
                : Optional.empty();
    }

    /** Returns {@code a.b.c} for that, {@code a["b"]?.c} and the like. */
    public Optional<String> dottedName() {
        Deque<String> names = new ArrayDeque<>();
        Node at = this;
        while (at.isMember() || at.is("parenthesized_expression")) {
            Node member = at;
            Optional<String> name = at.field("property")
                    .map(Node::text)
                    .or(() -> member.field("index").flatMap(Node::stringValue));
            if (at.children().isEmpty() || (at.isMember() && name.isEmpty())) {
                return Optional.empty();
            }
            name.ifPresent(names::push);
            at = at.children().get(0);
        }
        names.push(at.is("identifier", "this", "import", "meta_property") ? at.text() : "");
        return names.getFirst().isEmpty() ? Optional.empty() : Optional.of(String.join(".", names));
    }

    /** Returns the nodes under it, without keywords, punctuation and comments. */
    public List<Node> children() {
        if (parts.isEmpty()) {
            return List.of();
        }
        List<Node> children = new ArrayList<>(parts.size());
        for (Node part : parts) {
            if (part.isNamed && !part.kind.equals("comment")) {
                children.add(part);
            }
        }
        return Collections.unmodifiableList(children);
    }

    /** Returns everything under it, with keywords, punctuation and comments. */
    public List<Node> parts() {
        return Collections.unmodifiableList(parts);
    }

    /** Returns the first part in a field, such as a call's {@code function}. */
    public Optional<Node> field(String name) {
        for (Node part : parts) {
            if (name.equals(part.field)) {
                return Optional.of(part);
            }
        }
        return Optional.empty();
    }

    /** Returns the node above it. */
    public Optional<Node> parent() {
        return Optional.ofNullable(parent);
    }

    /** Returns this node and all the children under it, in source order. */
    public Stream<Node> descendants() {
        Stream.Builder<Node> all = Stream.builder();
        Js.walk(this, node -> {
            all.add(node);
            return true;
        });
        return all.build();
    }

    /** Returns the innermost node that covers a range, such as that of a query's capture. */
    public Node at(Range range) {
        int from = document.offsetAt(range.start());
        int to = document.offsetAt(range.end());
        Node found = this;
        for (Optional<Node> inner = Optional.of(this); inner.isPresent(); ) {
            found = inner.get();
            inner = found.children().stream()
                    .filter(child -> child.start <= from && to <= child.end)
                    .findFirst();
        }
        return found;
    }

    /** Tells whether it is, or holds, text that could not be parsed. */
    public boolean hasError() {
        return hasError;
    }

    /** Returns the text that it was parsed from. */
    public Document document() {
        return document;
    }

    /** Returns its own text. */
    public String text() {
        return document.content().substring(start, end);
    }

    /** Returns its place. */
    public Range range() {
        return new Range(document.positionAt(start), document.positionAt(end));
    }

    /** Returns the offset of its first character in the document. */
    @Experimental
    public int startOffset() {
        return start;
    }

    /** Returns the offset after its last character. */
    @Experimental
    public int endOffset() {
        return end;
    }

    /** Returns the tree in the notation of queries. */
    @Override
    public String toString() {
        return describe(DEPTH_SHOWN);
    }

    private String describe(int depth) {
        return children().stream()
                .map(child -> " " + (child.field == null ? "" : child.field + ": ")
                        + (depth == 0 ? "…" : child.describe(depth - 1)))
                .collect(joining("", "(" + kind, ")"));
    }
}
