package dev.bundledoctor.internal.source.reader.scope;

import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.SourceFile.Script;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * The pieces of code in a file, each with the scope that it stands in. Adding a piece only notes it, so that those who
 * want no more than the imports do not pay for {@link #resolve()}.
 */
public final class Outline {
    private final Document document;
    private final Scope root = Scope.global();
    private final List<Script> scripts = new ArrayList<>();
    private final List<Node> trees = new ArrayList<>();
    private final Ledger ledger = new Ledger();
    private final Walk walk = new Walk(ledger);

    public Outline(Document document) {
        this.document = document;
    }

    public Document document() {
        return document;
    }

    /** Returns the global scope, inside which all others are opened. */
    public Scope root() {
        return root;
    }

    public List<Script> scripts() {
        return scripts.stream()
                .sorted(Comparator.comparingInt(script -> script.program().startOffset()))
                .toList();
    }

    /** Returns the trees of all scripts and of all code in the template. */
    public List<Node> trees() {
        return List.copyOf(trees);
    }

    public void addScript(Script script, Scope scope) {
        scripts.add(script);
        trees.add(script.program());
        walk.visit(script.program(), Context.of(scope, Reference.Place.SCRIPT));
    }

    /** Walks all the pieces and matches their names. It is called once, after the last piece has been added. */
    public Names resolve() {
        scripts.forEach(script -> doubtSyntaxErrors(script.program()));
        walk.finish();
        walk.jsx.doubtFactories();
        return new Names(ledger, Resolver.resolve(root, ledger, isStrict()), Set.of());
    }

    private void doubtSyntaxErrors(Node program) {
        Js.walk(program, node -> {
            boolean isInnermost = node.hasError()
                    && (node.is("ERROR") || node.children().stream().noneMatch(Node::hasError));
            if (isInnermost) {
                ledger.doubt(node, "This code cannot be parsed.");
            }
            return node.hasError() && !isInnermost;
        });
    }

    private boolean isStrict() {
        return scripts.stream().map(script -> script.program().children()).allMatch(Outline::isStrict);
    }

    private static boolean isStrict(List<Node> statements) {
        return statements.stream().anyMatch(statement -> statement.is("import_statement", "export_statement"))
                || statements.stream()
                        .limit(1)
                        .flatMap(first -> first.children().stream())
                        .anyMatch(
                                directive -> directive.stringValue().orElse("").equals("use strict"));
    }
}
