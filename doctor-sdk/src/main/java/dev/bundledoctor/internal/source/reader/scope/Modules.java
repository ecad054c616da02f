package dev.bundledoctor.internal.source.reader.scope;

import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.Variable;
import java.util.List;

/** The names that import statements declare, and those that export statements refer to. */
final class Modules {
    private final Walk walk;

    Modules(Walk walk) {
        this.walk = walk;
    }

    void importStatement(Node statement, Context context) {
        Context whole = erasedIfType(statement, context);
        Js.walk(statement, node -> {
            if (node.is("import_specifier")) {
                node.field("alias")
                        .or(() -> node.field("name"))
                        .ifPresent(local -> walk.ledger.declareImport(statement, local, erasedIfType(node, whole)));
            } else if (node.is("identifier")) {
                // The node of the import `import a = require('a')` is its clause.
                Node owner = node.parent()
                        .filter(clause -> clause.is("import_require_clause"))
                        .orElse(statement);
                walk.ledger.declareImport(owner, node, whole);
            }
            return !node.is("import_specifier", "import_attribute");
        });
    }

    /** Reads TypeScript's {@code import short = Some.Long.Name}. */
    void importAlias(Node alias, Context context) {
        List<Node> names = alias.children();
        walk.ledger.declare(names.get(0), Variable.Kind.IMPORT, context);
        for (Node target : names.subList(1, names.size())) {
            walk.ledger.mention(Syntax.leftmost(target), Reference.Use.READ, Meaning.AS_NAMESPACE, context);
        }
    }

    void exportStatement(Node statement, Context context) {
        // Neither `export { a } from 'a'` nor `export as namespace a` names a variable of this file.
        if (statement.field("source").isPresent() || Syntax.hasKeyword(statement, "namespace")) {
            return;
        }
        for (Node child : statement.children()) {
            if (child.is("export_clause")) {
                Context whole = erasedIfType(statement, context);
                child.children()
                        .forEach(specifier -> specifier
                                .field("name")
                                .ifPresent(name -> export(name, erasedIfType(specifier, whole))));
            } else if (child.is("identifier")) {
                export(child, context);
            } else {
                walk.visit(child, Syntax.isField(statement, "declaration", child) ? context.exported() : context);
            }
        }
    }

    private void export(Node name, Context context) {
        walk.ledger.mention(name, Reference.Use.READ, Meaning.ANY, context);
    }

    private static Context erasedIfType(Node node, Context context) {
        return Syntax.hasKeyword(node, "type", "typeof") ? context.erased() : context;
    }
}
