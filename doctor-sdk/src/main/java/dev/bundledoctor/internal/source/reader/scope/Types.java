package dev.bundledoctor.internal.source.reader.scope;

import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Set;

/** What TypeScript adds that has a scope: types, enums and namespaces. */
final class Types {
    /** The grammar takes these keywords for the names of types. */
    private static final Set<String> KEYWORDS = Set.of("bigint", "intrinsic", "undefined");

    private final Walk walk;

    Types(Walk walk) {
        this.walk = walk;
    }

    void typeName(Node name, Context context) {
        if (!KEYWORDS.contains(name.text())) {
            walk.ledger.mention(name, Reference.Use.TYPE, Meaning.AS_TYPE, context);
        }
    }

    void declaration(Node declaration, Context context) {
        walk.visitChildren(
                declaration,
                context.inBlock().erased(),
                "name",
                name -> walk.ledger.declare(name, Variable.Kind.TYPE, context));
    }

    /** In {@code A extends Array<infer B> ? B : C}, only the test and the first branch see {@code B}. */
    void conditional(Node type, Context context) {
        Context inner = context.inBlock();
        for (Node child : type.children()) {
            if (Syntax.isField(type, "right", child)) {
                walk.visit(child, inner.inferringHere());
            } else {
                walk.visit(child, Syntax.isField(type, "consequence", child) ? inner : context);
            }
        }
    }

    void infer(Node type, Context context) {
        List<Node> children = type.children();
        walk.ledger.declare(children.get(0), Variable.Kind.TYPE_PARAMETER, context.in(context.inferScope()));
        children.subList(1, children.size()).forEach(constraint -> walk.visit(constraint, context));
    }

    /** A member's value can name the other members, as in {@code enum E { A = 1, B = A }}. */
    void enumeration(Node declaration, Context context) {
        Binding binding = walk.ledger.declare(declaration.field("name").orElseThrow(), Variable.Kind.ENUM, context);
        Context inner = context.in(context.scope().openWithMembers(binding.membersAs(Variable.Kind.ENUM)));
        for (Node member : declaration.field("body").orElseThrow().children()) {
            Node name = member.field("name").orElse(member);
            if (name.is("property_identifier", "string")) {
                walk.ledger.declare(name, Variable.Kind.CONST, inner.exported());
            }
            walk.visit(member, inner);
        }
    }

    /** Reads {@code namespace A.B {}} as {@code namespace A { export namespace B {} }}. */
    void namespace(Node declaration, Context context) {
        List<Node> names = new ArrayList<>();
        declaration
                .field("name")
                .ifPresent(qualified -> Js.walk(qualified, part -> {
                    if (part.is("identifier", "property_identifier")) {
                        names.add(part);
                    }
                    return true;
                }));
        boolean isValue = holdsValues(declaration);
        Context outer = context;
        Scope body = names.isEmpty() ? context.scope().openWithMembers(new HashMap<>()) : context.scope();
        for (Node name : names) {
            Binding binding = walk.ledger.declare(name, Variable.Kind.NAMESPACE, outer);
            if (isValue) {
                binding.meanings.add(Meaning.VALUE);
            }
            body = body.openWithMembers(binding.membersAs(Variable.Kind.NAMESPACE));
            outer = context.in(body).exported();
        }
        Context inner = context.in(body);
        declaration.field("body").ifPresent(block -> walk.visitChildren(block, inner));
    }

    /** A namespace that holds only types is no value, and so does not hide an outer value of its name. */
    private static boolean holdsValues(Node namespace) {
        return namespace.field("body").stream()
                .flatMap(body -> body.children().stream())
                .map(statement -> statement.field("declaration").orElse(statement))
                .anyMatch(statement -> !statement.is("interface_declaration", "type_alias_declaration"));
    }
}
