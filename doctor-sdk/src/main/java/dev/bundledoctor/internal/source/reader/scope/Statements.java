package dev.bundledoctor.internal.source.reader.scope;

import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.Variable;
import java.util.Optional;

/** The statements and expressions that declare variables, assign to them, or put them beyond what can be read. */
final class Statements {
    private final Walk walk;

    Statements(Walk walk) {
        this.walk = walk;
    }

    void variables(Node declaration, Context context) {
        Variable.Kind kind = kindOf(declaration).orElse(Variable.Kind.CONST);
        for (Node declarator : declaration.children()) {
            walk.visitChildren(
                    declarator,
                    context.in(context.scope()),
                    "name",
                    pattern -> walk.patterns.declare(pattern, kind, context));
        }
    }

    /** TypeScript's grammar takes {@code using file = open()} for an assignment with a keyword before it. */
    void assignment(Node assignment, Context context) {
        walk.visitChildren(assignment, context, "left", left -> declareOrAssign(assignment, left, context));
    }

    void forIn(Node loop, Context context) {
        Context inner = context.inBlock();
        walk.visitChildren(loop, inner, "left", left -> declareOrAssign(loop, left, inner));
    }

    void catchClause(Node clause, Context context) {
        Context inner = context.inBlock();
        walk.visitChildren(
                clause, inner, "parameter", pattern -> walk.patterns.declare(pattern, Variable.Kind.PARAMETER, inner));
    }

    /** Brackets keep an {@code eval} direct. {@code (0, eval)(code)} and {@code eval?.(code)} see only globals. */
    void call(Node call, Context context) {
        Node callee = call.field("function").orElse(call);
        while (callee.is("parenthesized_expression", "non_null_expression", "as_expression", "satisfies_expression")
                && !callee.children().isEmpty()) {
            callee = callee.children().get(0);
        }
        if (callee.is("identifier")
                && Syntax.nameOf(callee).equals("eval")
                && !Syntax.hasKeyword(call, "optional_chain", "?.")) {
            walk.ledger.doubt(call, "The code that `eval` runs can use any variable.");
        }
        walk.visitChildren(call, context);
    }

    void with(Node statement, Context context) {
        walk.ledger.doubt(statement, "Inside `with`, a name may be a property of the object instead of a variable.");
        walk.visitChildren(statement, context);
    }

    private void declareOrAssign(Node owner, Node pattern, Context context) {
        kindOf(owner)
                .ifPresentOrElse(
                        kind -> walk.patterns.declare(pattern, kind, context),
                        () -> walk.patterns.assign(pattern, Reference.Use.WRITE, context));
    }

    private static Optional<Variable.Kind> kindOf(Node node) {
        if (Syntax.hasKeyword(node, "const", "using")) {
            return Optional.of(Variable.Kind.CONST);
        }
        if (Syntax.hasKeyword(node, "let")) {
            return Optional.of(Variable.Kind.LET);
        }
        return Syntax.hasKeyword(node, "var") ? Optional.of(Variable.Kind.VAR) : Optional.empty();
    }
}
