package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.js.Node;
import java.util.List;
import java.util.Optional;

/** Tells what the code around an expression does with it. Brackets and TypeScript's casts make no difference. */
public final class Expressions {
    private Expressions() {}

    /** Returns the access that has this expression as its object, such as {@code (a as any).b} for {@code a}. */
    public static Optional<Node> memberOf(Node object) {
        return holder(object, "object").filter(Node::isMember);
    }

    /** Returns the name in {@code a.b} or {@code a['b']}. A computed one gives nothing. */
    public static Optional<String> propertyOf(Node member) {
        return member.field("property")
                .map(Node::text)
                .or(() -> member.field("index").flatMap(Node::stringValue));
    }

    public static Optional<Node> callOf(Node callee) {
        return holder(callee, "function").filter(Node::isCall);
    }

    public static List<Node> argumentsOf(Node call) {
        return call.field("arguments").map(Node::children).orElse(List.of());
    }

    static boolean isConstructed(Node expression) {
        return holder(expression, "constructor").isPresent();
    }

    /** Tells whether it is assigned, updated or deleted, also by destructuring or as the variable of a loop. */
    public static boolean isWritten(Node expression) {
        Node parent = wrapped(expression).parent().orElse(expression);
        return switch (parent.kind()) {
            case "assignment_expression", "augmented_assignment_expression", "assignment_pattern", "for_in_statement" ->
                holder(expression, "left").isPresent();
            case "pair_pattern" -> holder(expression, "value").isPresent();
            case "update_expression", "array_pattern", "rest_pattern" -> true;
            case "unary_expression" -> parent.parts().get(0).is("delete");
            default -> false;
        };
    }

    /** Tells whether it names a JSX tag, where {@code <_.trim>} is a component and {@code <trim>} is an element. */
    public static boolean isTagName(Node expression) {
        return expression
                .parent()
                .filter(tag -> tag.is("jsx_opening_element", "jsx_closing_element", "jsx_self_closing_element"))
                .isPresent();
    }

    /** Returns the expression with the brackets and casts around it. */
    public static Node wrapped(Node expression) {
        Node outer = expression;
        while (outer.parent().filter(Expressions::isWrapper).isPresent()) {
            outer = outer.parent().orElseThrow();
        }
        return outer;
    }

    private static Optional<Node> holder(Node expression, String field) {
        Node outer = wrapped(expression);
        return outer.parent()
                .filter(parent -> parent.field(field).filter(outer::equals).isPresent());
    }

    private static boolean isWrapper(Node node) {
        return node.is(
                "parenthesized_expression",
                "as_expression",
                "satisfies_expression",
                "non_null_expression",
                "type_assertion");
    }
}
