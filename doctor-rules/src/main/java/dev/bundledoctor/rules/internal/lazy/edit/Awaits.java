package dev.bundledoctor.rules.internal.lazy.edit;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.rules.internal.advice.Expressions;
import dev.bundledoctor.rules.internal.lazy.code.AwaitPoint;
import dev.bundledoctor.rules.internal.lazy.code.Code;
import dev.bundledoctor.rules.internal.lazy.code.Nodes;
import dev.bundledoctor.rules.internal.lazy.code.Taken;
import dev.bundledoctor.rules.internal.lazy.code.Wait;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Makes functions wait for what they need: {@code const { toSheet } = await import('sheet-kit')}. */
final class Awaits {
    private final Changes changes;
    private final Style style;
    private final Predicate<Taken> hasOnlyDefault;
    private final Map<Node, Map<Taken, List<Node>>> byFunction = new LinkedHashMap<>();

    /** {@code hasOnlyDefault} tells where {@code import()} gives a CommonJS module as nothing but its default export. */
    Awaits(Changes changes, Predicate<Taken> hasOnlyDefault) {
        this.changes = changes;
        this.style = changes.style;
        this.hasOnlyDefault = hasOnlyDefault;
    }

    /** A function inside another that waits for the same name needs no wait of its own. */
    void add(Taken taken, List<Wait> waits) {
        List<Node> functions =
                waits.stream().flatMap(wait -> wait.function().stream()).toList();
        for (Wait wait : waits) {
            Node outermost = functions.stream()
                    .filter(function -> Nodes.holds(function, wait.use().node()))
                    .min(Comparator.comparingInt(Node::startOffset))
                    .orElseThrow();
            byFunction
                    .computeIfAbsent(outermost, unused -> new LinkedHashMap<>())
                    .computeIfAbsent(taken, unused -> new ArrayList<>())
                    .add(wait.use().node());
        }
    }

    void write() {
        byFunction.forEach((function, needs) -> {
            AwaitPoint point = AwaitPoint.in(
                    new Code(changes.script, function),
                    needs.values().stream().flatMap(List::stream).toList());
            List<String> statements = new ArrayList<>();
            for (Node cancellation : point.cancellations()) {
                statements.add(cancellation.text());
                boolean fillsLine = style.before(cancellation.startOffset()).isEmpty()
                        && style.after(cancellation.endOffset()).isEmpty();
                changes.replace(
                        fillsLine ? style.lineStart(cancellation.startOffset()) : cancellation.startOffset(),
                        fillsLine
                                ? style.text().content().indexOf('\n', cancellation.endOffset()) + 1
                                : cancellation.endOffset(),
                        "");
            }
            point.currentTargets().stream()
                    .limit(1)
                    .forEach(read -> statements.add(style.statement(
                            "const " + style.braces("currentTarget") + " = " + Nodes.textOf(read, "object"))));
            point.currentTargets().forEach(read -> changes.replace(read, "currentTarget"));
            statements.addAll(declarationsOf(needs));
            makeAsync(function);
            if (function.field("body").orElseThrow().is("statement_block")) {
                statements.forEach(statement -> changes.insertBefore(point.next(), statement));
            } else {
                giveBraces(function, point.next(), statements);
            }
        });
    }

    private List<String> declarationsOf(Map<Taken, List<Node>> needs) {
        List<String> patterns = new ArrayList<>();
        List<String> calls = new ArrayList<>();
        needs.keySet().stream()
                .collect(groupingBy(
                        taken -> taken.request()
                                + (taken.exported().equals("*")
                                        ? "*" + taken.binding().local()
                                        : ""),
                        LinkedHashMap::new,
                        toList()))
                .values()
                .forEach(all -> {
                    Taken first = all.get(0);
                    String pattern = first.exported().equals("*")
                            ? namespace(first, requireNonNull(needs.get(first)))
                            : style.braces(all.stream()
                                    .map(taken -> taken.exported()
                                                    .equals(taken.binding().local())
                                            ? taken.exported()
                                            : taken.exported() + ": "
                                                    + taken.binding().local())
                                    .collect(joining(", ")));
                    patterns.add(
                            hasOnlyDefault.test(first) && !first.exported().equals("default")
                                    ? style.braces("default: " + pattern)
                                    : pattern);
                    calls.add(style.call(first.request()));
                });
        return List.of(style.statement(
                calls.size() == 1
                        ? "const " + patterns.get(0) + " = await " + calls.get(0)
                        : "const [" + String.join(", ", patterns) + "] = await Promise.all([\n"
                                + calls.stream()
                                        .map(call -> style.indent() + call)
                                        .collect(joining(",\n")) + style.comma() + "\n])"));
    }

    /** A bundler can shake what {@code import()} gives only if the names are taken from it at once. */
    private String namespace(Taken taken, List<Node> uses) {
        List<Optional<Node>> members = uses.stream()
                .map(Expressions::memberOf)
                .map(member -> member.filter(one -> one.is("member_expression")))
                .toList();
        List<String> names = members.stream()
                .flatMap(Optional::stream)
                .map(member -> Nodes.textOf(member, "property"))
                .distinct()
                .toList();
        boolean unpacks = taken.origin().format() == BundleModule.Format.ESM
                && !members.contains(Optional.<Node>empty())
                && names.stream()
                        .allMatch(name -> changes.script.file().isFree(name)
                                && !Js.parse("const " + name + " = 0").hasError()
                                && !name.matches("default|delete|new|class|function|import|export"));
        if (!unpacks) {
            return taken.binding().local();
        }
        members.stream()
                .flatMap(Optional::stream)
                .forEach(member -> changes.replace(member, Nodes.textOf(member, "property")));
        return style.braces(String.join(", ", names));
    }

    private void makeAsync(Node function) {
        if (!Nodes.hasKeyword(function, "async")) {
            changes.insert(
                    (function.is("method_definition") ? function.field("name").orElseThrow() : function).startOffset(),
                    "async ");
            function.field("return_type").ifPresent(type -> changes.replace(type, ": Promise<void>"));
        }
    }

    /** A handler's result goes nowhere, while a promise's next step takes it. */
    private void giveBraces(Node arrow, Node body, List<String> statements) {
        String margin = style.marginOf(arrow);
        String line = "\n" + margin + style.indent();
        boolean isResultUsed = Nodes.hasKeyword(arrow, "async")
                || !arrow.parent().orElseThrow().is("jsx_expression")
                || body.is("object", "parenthesized_expression");
        int sign = arrow.parts().stream()
                .filter(part -> part.is("=>"))
                .findFirst()
                .orElseThrow()
                .endOffset();
        changes.replace(
                sign,
                body.startOffset(),
                " {"
                        + statements.stream()
                                .map(statement -> line + statement.replace("\n", line))
                                .collect(joining()) + line + (isResultUsed ? "return " : ""));
        if (!style.before(body.startOffset()).isEmpty()) {
            changes.indent(body.startOffset(), body.endOffset(), style.indent());
        }
        changes.insert(body.endOffset(), style.statement("") + "\n" + margin + "}");
    }
}
