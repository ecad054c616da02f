package dev.bundledoctor.rules.internal.lazy.code;

import dev.bundledoctor.js.Node;
import dev.bundledoctor.rules.internal.advice.Expressions;
import java.util.Optional;
import java.util.stream.Stream;

/** Small questions about syntax trees. */
public final class Nodes {
    private Nodes() {}

    /** Returns the nodes around one, nearest first. */
    public static Stream<Node> above(Node node) {
        return Stream.iterate(node.parent(), Optional::isPresent, at -> at.flatMap(Node::parent))
                .flatMap(Optional::stream);
    }

    public static Optional<Node> functionAround(Node node) {
        return above(node).filter(Node::isFunction).findFirst();
    }

    public static boolean holds(Node outer, Node inner) {
        return outer.document().equals(inner.document())
                && outer.startOffset() <= inner.startOffset()
                && inner.endOffset() <= outer.endOffset();
    }

    public static boolean isIn(Node parent, String field, Node child) {
        return parent.field(field).filter(own -> holds(own, child)).isPresent();
    }

    public static boolean hasKeyword(Node node, String keyword) {
        return node.parts().stream().anyMatch(part -> part.is(keyword));
    }

    public static String textOf(Node node, String field) {
        return node.field(field).map(Node::text).orElse("");
    }

    /** Returns an expression without the brackets and casts around it. */
    public static Node bare(Node expression) {
        Node inner = expression;
        while (inner.is(
                        "parenthesized_expression",
                        "as_expression",
                        "satisfies_expression",
                        "non_null_expression",
                        "jsx_expression")
                && !inner.children().isEmpty()) {
            inner = inner.children().get(0);
        }
        return inner;
    }

    /** Returns {@code b} for both {@code b()} and {@code a.b()}. */
    public static String calleeOf(Node call) {
        return call.field("function")
                .map(callee -> callee.isMember()
                        ? Expressions.propertyOf(callee).orElse("")
                        : callee.is("identifier") ? callee.text() : "")
                .orElse("");
    }

    /** Returns the call that has this expression as an argument. */
    public static Optional<Node> callTaking(Node argument) {
        return Expressions.wrapped(argument)
                .parent()
                .filter(list -> list.is("arguments"))
                .flatMap(Node::parent);
    }

    /** Returns the name of an object's or a class's member, or of a JSX attribute. */
    public static String keyOf(Node member) {
        if (member.is("shorthand_property_identifier", "shorthand_property_identifier_pattern")) {
            return member.text();
        }
        return Stream.of("key", "name", "property")
                .flatMap(field -> member.field(field).stream())
                .findFirst()
                .or(() -> member.children().stream().findFirst().filter(unused -> member.is("jsx_attribute")))
                .map(key -> key.stringValue().orElseGet(key::text))
                .orElse("");
    }

    /** Returns what an object or a JSX element has under a name. An attribute with no value stands for itself. */
    public static Optional<Node> valueIn(Node holder, String pattern) {
        return tagOf(holder).children().stream()
                .filter(member -> member.is("pair", "jsx_attribute", "shorthand_property_identifier")
                        && keyOf(member).matches(pattern))
                .findFirst()
                .map(member -> member.children().size() < 2
                        ? member
                        : bare(member.children().get(member.children().size() - 1)));
    }

    public static boolean isElement(Node node) {
        return node.is("jsx_element", "jsx_self_closing_element");
    }

    /** Returns the JSX element that a tag's name or an attribute belongs to. */
    public static Node elementOf(Node part) {
        return above(part).filter(Nodes::isElement).findFirst().orElseThrow();
    }

    public static String nameOf(Node element) {
        return textOf(tagOf(element), "name");
    }

    private static Node tagOf(Node element) {
        return element.is("jsx_element") ? element.children().get(0) : element;
    }
}
