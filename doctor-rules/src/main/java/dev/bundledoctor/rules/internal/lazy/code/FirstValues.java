package dev.bundledoctor.rules.internal.lazy.code;

import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Variable;
import dev.bundledoctor.rules.internal.advice.Expressions;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Works out what a condition is on the first screen, from the first values of a component's state. */
final class FirstValues {
    /** Chosen by judgement. A condition seldom passes through more variables. */
    private static final int MOST_DEPTH = 8;

    private static final Set<String> FALSY = Set.of("false", "null", "undefined", "0", "'");
    private static final String EMPTY_LIST = "[]";

    private final Timing timing;

    FirstValues(Timing timing) {
        this.timing = timing;
    }

    /** Gives nothing if the value is unknown, or if anything but an action may change it. */
    Optional<Boolean> isTrue(Code condition) {
        return valueOf(condition, 0).map(value -> !FALSY.contains(value));
    }

    /** A value is spelled as in the source, but a string as its text after one quote. */
    private Optional<String> valueOf(Code code, int depth) {
        Node node = Nodes.bare(code.node());
        if (depth > MOST_DEPTH) {
            return Optional.empty();
        }
        Function<String, Optional<String>> part =
                field -> node.field(field).flatMap(inner -> valueOf(code.at(inner), depth + 1));
        return switch (node.kind()) {
            case "true", "false", "null", "undefined", "number" -> Optional.of(node.text());
            case "string", "template_string" -> node.stringValue().map(text -> "'" + text);
            case "array" ->
                Optional.of(EMPTY_LIST).filter(unused -> node.children().isEmpty());
            case "unary_expression" ->
                part.apply("argument")
                        .filter(unused -> Nodes.hasKeyword(node, "!"))
                        .map(value -> String.valueOf(FALSY.contains(value)));
            case "binary_expression" ->
                combined(Nodes.textOf(node, "operator"), part.apply("left"), part.apply("right"));
            case "identifier", "shorthand_property_identifier" ->
                code.file()
                        .variableOf(node)
                        .map(variable -> ofVariable(code, variable, depth))
                        .orElseGet(() -> ofMember(code, node.text(), depth));
            case "member_expression" ->
                switch (Nodes.textOf(node, "property")) {
                    case "value" -> part.apply("object");
                    case "length" ->
                        part.apply("object")
                                .filter(value -> value.equals(EMPTY_LIST) || value.equals("'"))
                                .map(unused -> "0");
                    default ->
                        Nodes.textOf(node, "object").matches("this(\\.state)?")
                                ? ofMember(code, Nodes.textOf(node, "property"), depth)
                                : Optional.empty();
                };
            default -> Optional.empty();
        };
    }

    private static Optional<String> combined(String operator, Optional<String> left, Optional<String> right) {
        return switch (operator) {
            case "&&" ->
                left.filter(FALSY::contains).or(() -> right.filter(value -> left.isPresent() || FALSY.contains(value)));
            case "||" -> left.flatMap(value -> FALSY.contains(value) ? right : left);
            case "===", "!==", "==", "!=" ->
                left.flatMap(one -> right.map(other -> {
                    boolean isLooselyEqual = operator.length() == 2 && (one + other).matches("(null|undefined){2}");
                    return String.valueOf((one.equals(other) || isLooselyEqual) == operator.startsWith("="));
                }));
            case ">" ->
                left.filter("0"::equals)
                        .filter(unused ->
                                right.filter(value -> value.matches("\\d+")).isPresent())
                        .map(unused -> "false");
            default -> Optional.empty();
        };
    }

    private Optional<String> ofVariable(Code code, Variable variable, int depth) {
        Node holder = variable.declarations().get(0).parent().orElseThrow();
        Node declarator =
                holder.is("array_pattern", "object_pattern") ? holder.parent().orElseThrow() : holder;
        if (!declarator.is("variable_declarator") || variable.isExported()) {
            return Optional.empty();
        }
        Optional<Node> value = declarator.field("value").map(Nodes::bare);
        String maker = value.map(Nodes::calleeOf).orElse("");
        Supplier<Optional<String>> argument = () -> value.stream()
                .flatMap(call -> Expressions.argumentsOf(call).stream())
                .findFirst()
                .map(first -> valueOf(code.at(first), depth + 1))
                .orElse(Optional.of("undefined"));
        if (holder.is("object_pattern")) {
            return value.filter(state -> state.text().equals("this.state"))
                    .flatMap(unused -> ofMember(code, variable.name(), depth));
        }
        if (holder.is("array_pattern")) {
            boolean isSetLate = maker.equals("useState")
                    && holder.children().indexOf(variable.declarations().get(0)) == 0
                    && holder.children().stream()
                            .skip(1)
                            .allMatch(setter -> code.file()
                                    .variableOf(setter)
                                    .flatMap(code::usesOf)
                                    .filter(timing::areCalledLate)
                                    .isPresent());
            return isSetLate ? argument.get() : Optional.empty();
        }
        boolean isBox = maker.matches("ref|shallowRef");
        if (code.usesOf(variable)
                .filter(uses -> uses.stream().noneMatch(use -> mayChangeEarly(use, isBox)))
                .isEmpty()) {
            return Optional.empty();
        }
        return isBox || maker.equals("$state")
                ? argument.get()
                : value.map(own -> valueOf(code.at(own), depth + 1)).orElse(Optional.of("undefined"));
    }

    /** A script that hands a Vue ref on, as in {@code useDialog(open)}, lets other code set it. */
    private boolean mayChangeEarly(Code use, boolean isBox) {
        Optional<Node> member = Expressions.memberOf(use.node());
        boolean isHandedOn = isBox
                && member.isEmpty()
                && use.markupAround().isEmpty()
                && Nodes.callTaking(use.node())
                        .filter(call -> Nodes.calleeOf(call).equals("watch"))
                        .isEmpty();
        boolean isFilled = use.node().parent().flatMap(Node::parent).stream()
                .flatMap(outer -> Stream.concat(Stream.of(outer), outer.parent().stream()))
                .anyMatch(call -> Nodes.calleeOf(call).matches("push|unshift|splice"));
        return (isHandedOn || isFilled || Expressions.isWritten(member.orElse(use.node()))) && !timing.isLate(use);
    }

    /** Reads a member of a React class's {@code state}, or of what a Vue component's {@code data} returns. */
    private Optional<String> ofMember(Code code, String name, int depth) {
        List<Node> nodes =
                Aliases.treesOf(code.file()).flatMap(Node::descendants).toList();
        List<Node> firsts = nodes.stream()
                .filter(node -> node.is("object") && isFirstState(node))
                .flatMap(state -> Nodes.valueIn(state, Pattern.quote(name)).stream())
                .toList();
        boolean isSetEarly = nodes.stream()
                .filter(node -> Nodes.calleeOf(node).equals("setState")
                        ? node.descendants()
                                        .anyMatch(inner -> inner.text().equals(name)
                                                || inner.is("spread_element", "computed_property_name"))
                                || !node.text().contains("{")
                        : node.isMember()
                                && node.text().equals("this." + name)
                                && (Expressions.isWritten(node)
                                        || Expressions.memberOf(node)
                                                .flatMap(Expressions::callOf)
                                                .isPresent()))
                .anyMatch(change -> !timing.isLate(code.at(change)));
        return firsts.size() != 1 || isSetEarly ? Optional.empty() : valueOf(code.at(firsts.get(0)), depth + 1);
    }

    private static boolean isFirstState(Node object) {
        Node parent = Expressions.wrapped(object).parent().orElseThrow();
        return Nodes.textOf(parent, "left").equals("this.state")
                || (parent.kind().endsWith("field_definition")
                        && Nodes.keyOf(parent).equals("state"))
                || (parent.is("return_statement", "arrow_function")
                        && Nodes.functionAround(object)
                                .map(function -> function.is("method_definition")
                                        ? function
                                        : function.parent().orElseThrow())
                                .filter(member -> Nodes.keyOf(member).equals("data"))
                                .isPresent());
    }
}
