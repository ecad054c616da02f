package dev.bundledoctor.rules.internal.lazy.code;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Variable;
import dev.bundledoctor.rules.internal.advice.Expressions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Follows one function through variables, members, props and exports to all that is done with it. */
final class FunctionFlow {
    /** Chosen for speed. A function that goes to more places counts as one that cannot be followed. */
    private static final int MOST_STEPS = 300;
    /** These return a function that calls the one that they are given. */
    private static final Pattern WRAPPER = Pattern.compile(
            "useCallback|useMemoizedFn|useEvent(Callback)?|(use)?([dD]ebounce|[tT]hrottle)d?(Fn|Callback)?|handleSubmit");

    private static final Pattern TIMER =
            Pattern.compile("setTimeout|requestAnimationFrame|requestIdleCallback|\\$?nextTick|toBlob");
    /** These take an object and call none of its functions. */
    private static final Pattern KEEPER =
            Pattern.compile("defineStore|defineComponent|defineExpose|reactive|provide|freeze|extend");

    private final OwnFiles files;
    private final Aliases aliases;
    private final List<FunctionUse> uses = new ArrayList<>();
    private final Set<Node> seen = new HashSet<>();
    private final Deque<Code> pending = new ArrayDeque<>();
    private boolean isComplete = true;

    private FunctionFlow(OwnFiles files) {
        this.files = files;
        this.aliases = new Aliases(files);
    }

    /** Takes a function, or expressions that stand for one. Returns nothing if some use may be missing. */
    static Optional<List<FunctionUse>> usesOf(List<Code> values, OwnFiles files) {
        FunctionFlow flow = new FunctionFlow(files);
        flow.follow(Optional.of(values));
        while (flow.isComplete && !flow.pending.isEmpty()) {
            flow.step(flow.pending.poll());
        }
        return Optional.of(flow.uses).filter(unused -> flow.isComplete);
    }

    private void follow(Optional<List<Code>> values) {
        values.ifPresent(
                all -> all.stream().filter(value -> seen.add(value.node())).forEach(pending::add));
        isComplete &= values.isPresent() && seen.size() <= MOST_STEPS;
    }

    private void follow(Code value) {
        follow(Optional.of(List.of(value)));
    }

    private void step(Code value) {
        Node node = value.node();
        if (node.is("function_declaration")) {
            asVariable(value.at(node.field("name").orElse(node)));
        } else if (node.is("method_definition", "shorthand_property_identifier")) {
            asMember(value);
        } else if (value.attributeAround()
                .filter(attribute -> Events.isHandlerAttribute(attribute.name())
                        && attribute
                                .code()
                                .map(Nodes::bare)
                                .filter(node::equals)
                                .isPresent())
                .isPresent()) {
            add(FunctionUse.Kind.HANDLER, value);
        } else if (!Expressions.isWritten(node)) {
            Node outer = Expressions.wrapped(node);
            inParent(value.at(outer), outer.parent().orElse(outer));
        }
    }

    private void inParent(Code value, Node parent) {
        Code holder = value.at(parent);
        switch (parent.kind()) {
            case "variable_declarator" ->
                asVariable(value.at(parent.field("name").orElseThrow()));
            case "pair", "field_definition", "public_field_definition" -> asMember(holder);
            case "jsx_expression" -> asProp(value.at(parent.parent().orElseThrow()));
            case "call_expression" -> add(FunctionUse.Kind.CALL, holder);
            case "arguments" -> asArgument(value, parent.parent().orElseThrow());
            case "assignment_expression" ->
                asAssigned(value, parent.field("left").orElseThrow());
            case "ternary_expression", "binary_expression" -> follow(holder);
            case "export_statement" -> follow(aliases.ofExport(value.script(), "default"));
            case "export_specifier" ->
                follow(aliases.ofExport(
                        value.script(),
                        parent.field("alias").orElse(value.node()).text()));
            default -> {
                Optional<Node> bound = Expressions.callOf(parent)
                        .filter(call -> Nodes.calleeOf(call).equals("bind"));
                boolean isDependency = parent.is("array")
                        && Nodes.callTaking(parent)
                                .filter(call -> Nodes.calleeOf(call).matches("use(\\w*Effect|Callback|Memo)"))
                                .isPresent();
                if (bound.isPresent()) {
                    follow(value.at(bound.get()));
                } else if (!isDependency) {
                    add(FunctionUse.Kind.UNKNOWN, value);
                }
            }
        }
    }

    private void asVariable(Code name) {
        Optional<Variable> variable = name.file().variableOf(name.node());
        follow(variable.flatMap(name::usesOf));
        if (variable.filter(Variable::isExported).isPresent()) {
            Nodes.above(name.node())
                    .takeWhile(node -> !node.is("statement_block"))
                    .filter(node -> node.is("export_statement"))
                    .forEach(export -> follow(aliases.ofExport(
                            name.script(),
                            Nodes.hasKeyword(export, "default")
                                    ? "default"
                                    : name.node().text())));
        }
    }

    private void asMember(Code member) {
        String name = Nodes.keyOf(member.node());
        Node owner = member.node().parent().orElseThrow();
        if (Nodes.hasKeyword(member.node(), "get") || Nodes.hasKeyword(member.node(), "set")) {
            add(FunctionUse.Kind.UNKNOWN, member);
        } else if (owner.is("class_body")) {
            AngularTemplate.useOf(member, name, files.build()).ifPresent(uses::add);
            follow(aliases.ofMember(name));
        } else if (Events.isHandlerProperty(name) && !isReturned(owner)) {
            add(FunctionUse.Kind.HANDLER, member);
        } else if (isOnlyKept(owner)) {
            follow(aliases.ofMember(name));
        } else {
            add(FunctionUse.Kind.UNKNOWN, member.at(owner));
        }
    }

    private static boolean isReturned(Node object) {
        return Expressions.wrapped(object)
                .parent()
                .filter(parent -> parent.is("return_statement"))
                .isPresent();
    }

    /** An object that is handed to a library may have its functions called at once, as by {@code useQuery({ queryFn })}. */
    private static boolean isOnlyKept(Node object) {
        Node parent = Expressions.wrapped(object).parent().orElseThrow();
        return switch (parent.kind()) {
            case "return_statement", "variable_declarator", "export_statement", "arrow_function" -> true;
            case "pair" -> Nodes.keyOf(parent).matches("methods|actions");
            case "jsx_expression" ->
                parent.parent()
                        .filter(attribute -> Nodes.keyOf(attribute).equals("value"))
                        .isPresent();
            default ->
                Nodes.callTaking(object)
                        .filter(call -> KEEPER.matcher(Nodes.calleeOf(call)).matches())
                        .isPresent();
        };
    }

    private void asProp(Code attribute) {
        String name = attribute.node().is("jsx_attribute") ? Nodes.keyOf(attribute.node()) : "";
        if (Events.isHandlerProperty(name)) {
            add(FunctionUse.Kind.HANDLER, attribute);
        } else if (!name.isEmpty() && isOwnComponent(attribute)) {
            add(FunctionUse.Kind.PROP, attribute);
            follow(aliases.ofMember(name).filter(found -> !found.isEmpty()));
        } else {
            add(FunctionUse.Kind.UNKNOWN, attribute);
        }
    }

    private boolean isOwnComponent(Code attribute) {
        String tag = Nodes.nameOf(Nodes.elementOf(attribute.node()));
        Set<String> ofLibraries = files.modulesOf(attribute.script().module()).stream()
                .flatMap(module -> module.dependencies().stream())
                .filter(edge -> !edge.to().isOwnCode())
                .map(Dependency::request)
                .collect(toSet());
        return tag.matches("[A-Z]\\w*")
                && attribute.file().imports().stream()
                        .filter(statement -> ofLibraries.contains(statement.request()))
                        .flatMap(statement -> statement.bindings().stream())
                        .noneMatch(binding -> binding.local().equals(tag));
    }

    private void asArgument(Code value, Node call) {
        String callee = Nodes.calleeOf(call);
        Optional<String> event = Expressions.argumentsOf(call).get(0).stringValue();
        if (WRAPPER.matcher(callee).matches()) {
            follow(value.at(call));
        } else if (callee.matches("addEventListener|on")
                && event.filter(Events::isAction).isPresent()) {
            add(FunctionUse.Kind.HANDLER, value);
        } else if (callee.equals("addEventListener")
                && isOfFileReader(value.at(call.field("function").orElseThrow()))) {
            add(FunctionUse.Kind.HANDLER, value);
        } else if (TIMER.matcher(callee).matches()) {
            add(FunctionUse.Kind.CALLBACK, value.at(call));
        } else if (callee.matches("then|catch|finally")) {
            add(FunctionUse.Kind.CONTINUATION, value.at(call));
        } else if (!callee.matches("removeEventListener|off")) {
            add(FunctionUse.Kind.UNKNOWN, value.at(call));
        }
    }

    private void asAssigned(Code value, Node target) {
        String name = target.isMember() ? Expressions.propertyOf(target).orElse("") : "";
        if (Events.isHandlerProperty(name) || (name.matches("onload(end)?") && isOfFileReader(value.at(target)))) {
            add(FunctionUse.Kind.HANDLER, value);
        } else if (name.matches("onload|onerror")) {
            add(FunctionUse.Kind.CALLBACK, value.at(target));
        } else if (Nodes.textOf(target, "object").equals("this")) {
            follow(aliases.ofMember(name));
        } else {
            add(FunctionUse.Kind.UNKNOWN, value.at(target));
        }
    }

    /** A file reader reads what a visitor has picked. */
    private static boolean isOfFileReader(Code member) {
        return member.node().field("object").flatMap(member.file()::variableOf).stream()
                .flatMap(variable -> variable.declarations().stream())
                .flatMap(name -> name.parent().stream())
                .anyMatch(
                        declarator -> Nodes.textOf(declarator, "value").matches("new\\s+(window\\.)?FileReader\\b.*"));
    }

    private void add(FunctionUse.Kind kind, Code code) {
        uses.add(new FunctionUse(kind, code));
    }
}
