package dev.bundledoctor.internal.source.reader.scope;

import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.Variable;
import java.util.function.Consumer;

/** Tells the targets of a pattern from the code in it: in {@code { [key]: a = b }}, only {@code a} is a target. */
final class Patterns {
    private final Walk walk;

    Patterns(Walk walk) {
        this.walk = walk;
    }

    void declare(Node pattern, Variable.Kind kind, Context context) {
        Scope scope = context.scope();
        forEachTarget(pattern, context.in(scope), identifier -> {
            walk.ledger.declare(identifier, kind, context);
            if (kind == Variable.Kind.VAR && !scope.varScope.equals(scope)) {
                scope.risingVars.add(identifier);
            }
        });
    }

    void assign(Node pattern, Reference.Use use, Context context) {
        forEachTarget(pattern, context, identifier -> walk.ledger.mention(identifier, use, Meaning.AS_VALUE, context));
    }

    /** Hands each target to the action, and visits the rest as ordinary code. */
    void forEachTarget(Node pattern, Context context, Consumer<Node> action) {
        Consumer<Node> inner = part -> forEachTarget(part, context, action);
        walk.later(() -> {
            switch (pattern.kind()) {
                case "identifier", "shorthand_property_identifier_pattern", "undefined" -> action.accept(pattern);
                case "formal_parameters",
                        "object_pattern",
                        "array_pattern",
                        "rest_pattern",
                        "parenthesized_expression",
                        "non_null_expression" -> pattern.children().forEach(inner);
                case "pair_pattern" -> walk.visitChildren(pattern, context, "value", inner);
                case "assignment_pattern", "object_assignment_pattern" ->
                    walk.visitChildren(pattern, context, "left", inner);
                case "required_parameter", "optional_parameter" -> parameter(pattern, context, inner);
                // A target may be cast, as in `(a as B) = c` and `(<B>a) = c`.
                case "as_expression", "satisfies_expression", "type_assertion" -> {
                    Node target = pattern.children().get(pattern.is("type_assertion") ? 1 : 0);
                    inner.accept(target);
                    pattern.children().stream()
                            .filter(type -> !type.equals(target))
                            .forEach(type -> walk.visit(type, context));
                }
                default -> walk.visit(pattern, context);
            }
        });
    }

    /** A decorator runs outside the function: in {@code constructor(@Inject(a) a)}, the first {@code a} is another. */
    private void parameter(Node parameter, Context context, Consumer<Node> target) {
        Scope outside = context.scope().parent;
        for (Node child : parameter.children()) {
            if (Syntax.isField(parameter, "pattern", child)) {
                target.accept(child);
            } else {
                walk.visit(child, child.is("decorator") && outside != null ? context.in(outside) : context);
            }
        }
    }
}
