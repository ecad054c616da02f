package dev.bundledoctor.rules.internal.support;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What runs while a module loads. */
public final class LoadOrder {
    private static final Pattern LATER = Pattern.compile(" (lazy|lazy-once|eager|weak|async-weak)\\b");

    private LoadOrder() {}

    /** Returns the modules that an import runs: its targets, or the matches of a computed path. */
    public static List<BundleModule> runBy(Dependency edge) {
        return edge.liveTargets().stream()
                .flatMap(target -> target.kind() != BundleModule.Kind.CONTEXT
                        ? Stream.of(target)
                        : target.dependencies().stream()
                                .filter(match -> !match.kind().isLazy()
                                        && !LATER.matcher(target.path()).find())
                                .flatMap(match -> match.liveTargets().stream()))
                .toList();
    }

    /** Tells whether every {@code require()} of this request waits in a function. Without the source, none does. */
    public static boolean isDeferred(Dependency edge) {
        if (edge.kind() != Dependency.Kind.REQUIRE) {
            return false;
        }
        List<Js.Import> calls =
                MissingDataException.attempt(edge.from()::syntaxTree)
                        .flatMap(tree -> tree)
                        .map(Js::imports)
                        .orElse(List.of())
                        .stream()
                        .filter(call -> call.request().equals(edge.request()))
                        .toList();
        return !calls.isEmpty()
                && calls.stream().allMatch(call -> call.kind() == Js.Import.Kind.REQUIRE && waits(call.node()));
    }

    /** A function may run at once if it is called on the spot, is handed to a call, or is named by a call in its file. */
    private static boolean waits(Node call) {
        List<Node> above = Stream.iterate(
                        call.parent(),
                        Optional::isPresent,
                        node -> node.orElseThrow().parent())
                .map(Optional::orElseThrow)
                .toList();
        Node program = above.get(above.size() - 1);
        return above.stream()
                .filter(node ->
                        node.is("function_declaration", "function_expression", "arrow_function", "method_definition"))
                .anyMatch(function -> function.parent()
                                .filter(parent -> parent.is("parenthesized_expression", "arguments", "call_expression"))
                                .isEmpty()
                        && nameOf(function)
                                .filter(name -> program.descendants().anyMatch(node -> node.isCallOf(name)))
                                .isEmpty());
    }

    private static Optional<String> nameOf(Node function) {
        return function.field("name")
                .or(() -> function.parent().flatMap(parent -> parent.field("name")))
                .map(Node::text);
    }
}
