package dev.bundledoctor.internal.source.reader.scope;

import dev.bundledoctor.internal.source.reader.markup.Elements;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.SourceFile.Script;
import dev.bundledoctor.js.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The pieces of code in a file, each with the scope that it stands in. Adding a piece only notes it, so that those who
 * want no more than the imports do not pay for {@link #resolve()}.
 */
public final class Outline {
    private final Document document;
    private final Scope root = Scope.global();
    private final List<Script> scripts = new ArrayList<>();
    private final List<Node> trees = new ArrayList<>();
    private final Elements elements = new Elements();
    private final Ledger ledger = new Ledger();
    private final Walk walk = new Walk(ledger);
    private final List<Runnable> afterWalk = new ArrayList<>();
    private Predicate<Reference> claimsFree = reference -> false;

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

    public Elements elements() {
        return elements;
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

    /** Adds an expression or statements of a template. */
    public void addCode(Node code, Scope scope) {
        trees.add(code);
        walk.visit(code, Context.of(scope, Reference.Place.TEMPLATE));
    }

    /** Adds an expression that a template reads and assigns to, as with {@code v-model}. */
    public void addTarget(Node target, Scope scope) {
        trees.add(target);
        walk.patterns.assign(target, Reference.Use.READ_WRITE, Context.of(scope, Reference.Place.TEMPLATE));
    }

    /** Declares the parameters and type parameters of an arrow function in a scope of a template. */
    public void addParameters(Node arrow, Scope scope) {
        trees.add(arrow);
        Context context = Context.of(scope, Reference.Place.TEMPLATE);
        arrow.field("type_parameters").ifPresent(types -> walk.visit(types, context));
        arrow.field("parameters").ifPresent(all -> walk.patterns.declare(all, Variable.Kind.PARAMETER, context));
    }

    /** Adds a reference that is not written as code, such as a component's tag. */
    public void addReference(Reference reference, Scope scope) {
        scope.mentions.add(new Mention(reference, Meaning.AS_VALUE));
    }

    /** Declares a name that no pattern holds, such as that of a snippet. */
    public void addDeclaration(Node identifier, Variable.Kind kind, Scope scope) {
        ledger.declare(identifier, kind, Context.of(scope, Reference.Place.TEMPLATE));
    }

    public void addBlindSpot(BlindSpot spot) {
        ledger.blindSpots.add(spot);
    }

    /** Notes that the identifier at an offset, which is added as code, is written as a tag or a shorthand attribute. */
    public void markAsMarkup(int offset) {
        ledger.markupOffsets.add(offset);
    }

    /** Notes that a new variable of this name would change what the markup means. */
    public void reserve(String name) {
        ledger.reserved.add(name);
    }

    /** Adds a step that needs to know all declarations. It may add references, declarations and doubts. */
    public void afterWalk(Runnable step) {
        afterWalk.add(step);
    }

    /** Gives each reference that has no variable a second reading in an outer scope, as Svelte's stores need. */
    public void rereadFreeReferences(Function<Reference, Optional<Reference>> reading, Scope scope) {
        claimsFree = free -> reading.apply(free)
                .flatMap(reread -> scope.findValue(reread.name()).map(binding -> binding.references.add(reread)))
                .isPresent();
    }

    /** Walks all the pieces and matches their names. It is called once, after the last piece has been added. */
    public Names resolve() {
        scripts.forEach(script -> doubtSyntaxErrors(script.program()));
        walk.finish();
        walk.jsx.doubtFactories();
        afterWalk.forEach(Runnable::run);
        List<Reference> free = Resolver.resolve(root, ledger, isStrict());
        free.removeIf(claimsFree);
        return new Names(ledger, free);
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
