package dev.bundledoctor.internal.source.reader.scope;

import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Variable;

/** The scopes of functions, methods, signatures and classes. */
final class Functions {
    private final Walk walk;

    Functions(Walk walk) {
        this.walk = walk;
    }

    void declaration(Node function, Context context) {
        Scope scope = context.scope();
        function.field("name").ifPresent(name -> {
            walk.ledger.declare(name, Variable.Kind.FUNCTION, context);
            if (!scope.varScope.equals(scope) && function.is("function_declaration")) {
                scope.varScope.blockFunctions.add(name);
            }
        });
        function(function, function.is("function_signature") ? context.erased() : context);
    }

    /** The name of a function expression has a scope of its own, so that a parameter can hide it. */
    void expression(Node function, Context context) {
        Context named = function.field("name").isPresent() ? context.inBlock() : context;
        function.field("name").ifPresent(name -> walk.ledger.declare(name, Variable.Kind.FUNCTION, named));
        function(function, named);
    }

    /** The body is a scope inside that of the parameters: in {@code (a = b) => { var b; }}, the default is an outer b. */
    void function(Node function, Context context) {
        Context inner = context.in(
                context.scope().open(function.is("arrow_function") ? Scope.Kind.ARROW : Scope.Kind.FUNCTION));
        for (Node child : function.children()) {
            if (child.is("formal_parameters") || Syntax.isField(function, "parameter", child)) {
                walk.patterns.declare(child, Variable.Kind.PARAMETER, inner);
            } else if (child.is("statement_block")) {
                walk.visitChildren(child, inner.in(inner.scope().body()));
            } else if (child.is("computed_property_name", "decorator")) {
                walk.visit(child, context);
            } else if (!Syntax.isField(function, "name", child)) {
                walk.visit(child, inner);
            }
        }
    }

    void classOf(Node node, Context context) {
        Context inner = context.inBlock();
        for (Node child : node.children()) {
            if (Syntax.isField(node, "name", child)) {
                walk.ledger.declare(child, Variable.Kind.CLASS, node.is("class") ? inner : context);
            } else {
                walk.visit(child, child.is("decorator") ? context.in(context.scope()) : inner);
            }
        }
    }
}
