package dev.bundledoctor.internal.source.reader.component;

import dev.bundledoctor.internal.source.reader.scope.Outline;
import dev.bundledoctor.internal.source.reader.scope.Scope;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.SourceFile.Script;
import dev.bundledoctor.js.Variable;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The two ways in which Svelte gives a dollar sign a meaning: {@code $: name = …} declares, and {@code $name} subscribes. */
final class SvelteReactivity {
    private static final Set<String> RUNES =
            Set.of("$state", "$derived", "$effect", "$props", "$bindable", "$inspect", "$host");

    private final Outline outline;
    private final Scope instance;

    private SvelteReactivity(Outline outline, Scope instance) {
        this.outline = outline;
        this.instance = instance;
    }

    static void add(Outline outline, Scope instance) {
        SvelteReactivity reactivity = new SvelteReactivity(outline, instance);
        outline.afterWalk(reactivity::declareReactiveTargets);
        outline.rereadFreeReferences(reactivity::asStore, instance);
    }

    private void declareReactiveTargets() {
        NavigableMap<Integer, Integer> targetEnds = new TreeMap<>();
        outline.scripts().stream()
                .filter(script -> script.role() == Script.Role.INSTANCE)
                .flatMap(script -> script.program().children().stream())
                .flatMap(statement -> reactiveTarget(statement).stream())
                .forEach(target -> targetEnds.put(target.startOffset(), target.endOffset()));
        for (Reference reference : instance.references()) {
            Map.Entry<Integer, Integer> target =
                    targetEnds.floorEntry(reference.node().startOffset());
            if (target != null
                    && reference.node().endOffset() <= target.getValue()
                    && reference.use() == Reference.Use.WRITE
                    && !reference.name().startsWith("$")
                    && instance.declarationOfValue(reference.name()).isEmpty()) {
                outline.addDeclaration(reference.node(), Variable.Kind.LET, instance);
            }
        }
    }

    /** Returns the left side of {@code $: a = b} or {@code $: ({ a } = b)}. */
    private static Optional<Node> reactiveTarget(Node statement) {
        if (statement.field("label").filter(label -> label.text().equals("$")).isEmpty()) {
            return Optional.empty();
        }
        Node body = statement.field("body").orElse(statement);
        while (body.is("expression_statement", "parenthesized_expression")
                && !body.children().isEmpty()) {
            body = body.children().get(0);
        }
        return body.is("assignment_expression") ? body.field("left") : Optional.empty();
    }

    private Optional<Reference> asStore(Reference free) {
        if (!free.name().startsWith("$") || free.name().startsWith("$$")) {
            return Optional.empty();
        }
        String store = free.name().substring(1);
        // A new variable `state` would turn the rune `$state` into a subscription to it.
        outline.reserve(store);
        outline.reserve(free.name());
        return instance.declarationOfValue(store)
                .filter(declaration -> !RUNES.contains(free.name()) || hidesRune(declaration))
                .map(declaration -> new Reference(store, free.node(), Reference.Use.STORE, free.place()));
    }

    /**
     * Tells whether a variable with a rune's name makes that rune a store. It does not if a rune initializes it, as in
     * {@code let state = $state(0)}, unless it is a prop, nor if it is the {@code derived} of {@code svelte/store}.
     */
    private static boolean hidesRune(Node declaration) {
        Node owner = declaration;
        while (!owner.is("variable_declarator", "import_statement")
                && owner.parent().isPresent()) {
            owner = owner.parent().orElseThrow();
        }
        if (owner.is("import_statement")) {
            String request = owner.field("source").flatMap(Node::stringValue).orElse("");
            return !(declaration.text().equals("derived") && request.equals("svelte/store"));
        }
        String callee = owner.field("value")
                .filter(Node::isCall)
                .flatMap(call -> call.field("function"))
                .flatMap(Node::dottedName)
                .orElse("");
        return !RUNES.contains(callee.split("\\.", -1)[0])
                || (callee.equals("$props") && !declaration.text().equals("props"));
    }
}
