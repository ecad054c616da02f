package dev.bundledoctor.rules.internal.lazy.code;

import dev.bundledoctor.js.Node;
import dev.bundledoctor.rules.internal.advice.Expressions;
import dev.bundledoctor.rules.internal.advice.OwnScript;
import java.util.Optional;

/** Finds the function that renders a component which a script exports. */
final class Components {
    /** Chosen by judgement. A component is seldom wrapped or renamed more often. */
    private static final int MOST_STEPS = 5;

    private Components() {}

    static Optional<Code> renderOf(OwnScript script, String name) {
        return script.file().exports().stream()
                .filter(export -> export.name().equals(name) && export.from().isEmpty())
                .findFirst()
                .flatMap(export -> name.equals("default")
                        ? export.node()
                                .field("declaration")
                                .or(() -> export.node().field("value"))
                        : script.file().variables().stream()
                                .filter(variable ->
                                        variable.isTopLevel() && variable.name().equals(name))
                                .map(variable -> variable.declarations().get(0))
                                .findFirst())
                .flatMap(node -> behind(new Code(script, node), MOST_STEPS));
    }

    /** Looks through names and through wrappers such as {@code memo(List)} and {@code connect(select)(List)}. */
    private static Optional<Code> behind(Code value, int steps) {
        Node node = Nodes.bare(value.node());
        if (node.isFunction()) {
            return Optional.of(value.at(node));
        }
        Optional<Node> next;
        if (node.isClass()) {
            next = node.field("body").stream()
                    .flatMap(body -> body.children().stream())
                    .filter(member -> Nodes.keyOf(member).equals("render"))
                    .findFirst();
        } else if (node.isCall()) {
            next = Expressions.argumentsOf(node).stream().findFirst();
        } else {
            next = value.file()
                    .variableOf(node)
                    .flatMap(variable -> variable.declarations().get(0).parent())
                    .map(declaration -> declaration.field("value").orElse(declaration));
        }
        return next.filter(unused -> steps > 0).flatMap(inner -> behind(value.at(inner), steps - 1));
    }
}
