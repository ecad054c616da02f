package dev.bundledoctor.internal.source.reader.scope;

import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * Goes through a tree in source order and hands each kind of node to the class that knows it. Steps are queued, not
 * called, since generated code such as {@code a + b + …} nests deeper than the stack.
 */
final class Walk {
    final Ledger ledger;
    final Patterns patterns = new Patterns(this);
    final Jsx jsx = new Jsx(this);

    private final Statements statements = new Statements(this);
    private final Functions functions = new Functions(this);
    private final Types types = new Types(this);
    private final Modules modules = new Modules(this);
    private final List<Runnable> added = new ArrayList<>();

    Walk(Ledger ledger) {
        this.ledger = ledger;
    }

    /** Runs the queued steps. Those that a step adds run before the steps that were queued after it. */
    void finish() {
        Deque<Runnable> pending = new ArrayDeque<>();
        while (!added.isEmpty() || !pending.isEmpty()) {
            while (!added.isEmpty()) {
                pending.push(added.remove(added.size() - 1));
            }
            pending.pop().run();
        }
    }

    void later(Runnable step) {
        added.add(step);
    }

    void visit(Node node, Context context) {
        later(() -> dispatch(node, context));
    }

    void visitChildren(Node node, Context context) {
        for (Node child : node.children()) {
            visit(child, context);
        }
    }

    /** Visits the children, but gives the one in a field to its own handler. */
    void visitChildren(Node node, Context context, String field, Consumer<Node> handler) {
        Node special = node.field(field).orElse(null);
        for (Node child : node.children()) {
            if (child.equals(special)) {
                handler.accept(child);
            } else {
                visit(child, context);
            }
        }
    }

    void visitChildrenExcept(Node node, Context context, String field) {
        visitChildren(node, context, field, skipped -> {});
    }

    private void dispatch(Node node, Context context) {
        switch (node.kind()) {
            case "identifier", "shorthand_property_identifier", "shorthand_property_identifier_pattern", "undefined" ->
                ledger.read(node, context);
            case "assignment_expression" -> statements.assignment(node, context);
            case "augmented_assignment_expression" ->
                visitChildren(node, context, "left", left -> patterns.assign(left, Reference.Use.READ_WRITE, context));
            case "update_expression" ->
                node.children().forEach(target -> patterns.assign(target, Reference.Use.READ_WRITE, context));
            case "call_expression" -> statements.call(node, context);
            case "with_statement" -> statements.with(node, context);
            case "statement_block", "switch_body", "for_statement" -> visitChildren(node, context.inBlock());
            case "for_in_statement" -> statements.forIn(node, context);
            case "catch_clause" -> statements.catchClause(node, context);
            case "variable_declaration", "lexical_declaration", "using_declaration" ->
                statements.variables(node, context);
            case "function_declaration", "generator_function_declaration", "function_signature" ->
                functions.declaration(node, context);
            case "function_expression", "generator_function" -> functions.expression(node, context);
            case "arrow_function", "method_definition" -> functions.function(node, context);
            case "method_signature",
                    "abstract_method_signature",
                    "call_signature",
                    "construct_signature",
                    "function_type",
                    "constructor_type" -> functions.function(node, context.erased());
            case "class", "class_declaration", "abstract_class_declaration" -> functions.classOf(node, context);
            case "class_static_block" ->
                visitChildren(node, context.in(context.scope().body()));
            case "import_statement" -> modules.importStatement(node, context);
            case "import_alias" -> modules.importAlias(node, context);
            case "export_statement" -> modules.exportStatement(node, context);
            case "jsx_opening_element", "jsx_closing_element", "jsx_self_closing_element" -> jsx.tag(node, context);
            case "jsx_namespace_name", "literal_type", "string" -> {}
            default -> dispatchTypeScript(node, context);
        }
    }

    private void dispatchTypeScript(Node node, Context context) {
        switch (node.kind()) {
            case "type_identifier" -> types.typeName(node, context);
            case "nested_type_identifier" ->
                ledger.mention(Syntax.leftmost(node), Reference.Use.TYPE, Meaning.AS_NAMESPACE, context);
            case "type_annotation",
                    "type_arguments",
                    "type_query",
                    "object_type",
                    "asserts",
                    "type_predicate",
                    "ambient_declaration" -> visitChildren(node, context.erased());
            case "type_parameter", "mapped_type_clause" ->
                visitChildren(
                        node,
                        context.erased(),
                        "name",
                        name -> ledger.declare(name, Variable.Kind.TYPE_PARAMETER, context));
            case "interface_declaration", "type_alias_declaration" -> types.declaration(node, context);
            case "conditional_type" -> types.conditional(node, context);
            case "infer_type" -> types.infer(node, context);
            case "index_signature" ->
                visitChildrenExcept(node, context.inBlock().erased(), "name");
            // Parameters of functions never come here. These are the labels of a tuple, as in `[first: A]`.
            case "required_parameter", "optional_parameter" -> visitChildrenExcept(node, context, "name");
            case "enum_declaration" -> types.enumeration(node, context);
            case "internal_module", "module" -> types.namespace(node, context);
            default -> visitChildren(node, context);
        }
    }
}
