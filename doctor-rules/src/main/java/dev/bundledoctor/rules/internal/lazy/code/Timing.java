package dev.bundledoctor.rules.internal.lazy.code;

import dev.bundledoctor.js.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Tells which of the user's code runs only after a visitor has acted, and which functions may finish later than they do now. */
final class Timing {
    /** Chosen for speed. A function behind more callers than this counts as one that may run at the start. */
    private static final int MOST_DEPTH = 12;

    private final OwnFiles files;
    private final Map<Node, Optional<List<FunctionUse>>> uses = new HashMap<>();
    private final Map<Node, Boolean> late = new HashMap<>();
    private int depth;

    Timing(OwnFiles files) {
        this.files = files;
    }

    /** Tells whether some code stands in a handler, or in a function that only handlers lead to. */
    boolean isLate(Code code) {
        return isInHandlerAttribute(code)
                || Nodes.above(code.node()).filter(Node::isFunction).anyMatch(function -> runsLate(code.at(function)));
    }

    /** Tells whether the function that these expressions stand for is called only after an action. */
    boolean areCalledLate(List<Code> values) {
        return FunctionFlow.usesOf(values, files)
                .filter(all -> all.stream().allMatch(this::isLate))
                .isPresent();
    }

    /** Tells whether an {@code await} may be put into a function: it is asynchronous, or no caller uses its result or its order. */
    boolean mayAwait(Code function) {
        Node node = function.node();
        if (Nodes.hasKeyword(node, "async")) {
            return true;
        }
        boolean isPlain = !Nodes.hasKeyword(node, "*")
                && Nodes.textOf(node, "return_type").matches("(:\\s*void)?")
                && !node.text().matches("(?s).*\\breturn\\s+false\\b.*");
        return isPlain
                && usesOf(function)
                        .filter(all -> all.stream()
                                .allMatch(use -> use.kind() == FunctionUse.Kind.CONTINUATION
                                        || isAwaited(use)
                                        || isUnawaited(use, 0)))
                        .isPresent();
    }

    private boolean runsLate(Code function) {
        Boolean known = late.get(function.node());
        if (known != null || depth > MOST_DEPTH) {
            return Boolean.TRUE.equals(known);
        }
        late.put(function.node(), false);
        depth++;
        boolean isLate = usesOf(function)
                .filter(all -> all.stream().allMatch(use -> isLate(use) || isRecursion(use, function)))
                .isPresent();
        depth--;
        late.put(function.node(), isLate);
        return isLate;
    }

    private boolean isLate(FunctionUse use) {
        return use.kind() == FunctionUse.Kind.HANDLER || use.kind() == FunctionUse.Kind.PROP || isLate(use.code());
    }

    private static boolean isRecursion(FunctionUse use, Code function) {
        return use.kind() == FunctionUse.Kind.CALL
                && Nodes.holds(function.node(), use.code().node());
    }

    /** A function with no use in sight is called by a framework. */
    private Optional<List<FunctionUse>> usesOf(Code function) {
        return uses.computeIfAbsent(
                function.node(),
                unused -> FunctionFlow.usesOf(List.of(function), files).filter(all -> !all.isEmpty()));
    }

    private static boolean isAwaited(FunctionUse use) {
        return use.kind() == FunctionUse.Kind.CALL
                && use.code()
                        .node()
                        .parent()
                        .filter(parent -> parent.is("await_expression"))
                        .isPresent();
    }

    private boolean isUnawaited(FunctionUse use, int callers) {
        if (use.kind() != FunctionUse.Kind.CALL) {
            return use.kind() != FunctionUse.Kind.UNKNOWN && use.kind() != FunctionUse.Kind.CONTINUATION;
        }
        Code call = use.code();
        return callers < MOST_DEPTH
                && isLastStep(call.node())
                && Nodes.functionAround(call.node())
                        .map(caller -> usesOf(call.at(caller))
                                .filter(all -> all.stream().allMatch(outer -> isUnawaited(outer, callers + 1)))
                                .isPresent())
                        .orElseGet(() -> isInHandlerAttribute(call));
    }

    private static boolean isInHandlerAttribute(Code code) {
        return code.attributeAround()
                .filter(attribute -> Events.isHandlerAttribute(attribute.name())
                        // Vue takes statements as a handler, while Svelte works out an expression at once.
                        && (attribute.name().matches("(@|v-on:).*")
                                || Nodes.functionAround(code.node()).isPresent()))
                .isPresent();
    }

    /** Tells whether nothing in the function follows a call, or takes its result other than to return it. */
    private static boolean isLastStep(Node call) {
        Node step = call;
        for (Node parent :
                Nodes.above(call).takeWhile(node -> !node.isFunction()).toList()) {
            int end = step.endOffset();
            Optional<Node> next = parent.children().stream()
                    .filter(child -> child.startOffset() >= end)
                    .findFirst();
            boolean isLast = switch (parent.kind()) {
                case "return_statement",
                        "expression_statement",
                        "parenthesized_expression",
                        "else_clause",
                        "switch_body" -> true;
                case "if_statement", "ternary_expression", "switch_statement" ->
                    !Nodes.isIn(parent, "condition", step) && !Nodes.isIn(parent, "value", step);
                case "binary_expression" ->
                    next.isEmpty() && Nodes.textOf(parent, "operator").matches("&&|\\|\\|");
                case "unary_expression" -> Nodes.hasKeyword(parent, "void");
                case "statement_block", "program" ->
                    next.isEmpty() || next.get().text().matches("return;?");
                case "switch_case", "switch_default" ->
                    next.map(node -> node.text().matches("(break|return);?")).orElse(parent.is("switch_default"));
                default -> false;
            };
            if (!isLast) {
                return false;
            }
            step = parent;
        }
        return true;
    }
}
