package dev.bundledoctor.internal.source.reader.scope;

import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Matches each mention with its variable. It goes down the tree of scopes and keeps the innermost variable of each name
 * at hand, so a look-up takes the same time at any depth.
 */
final class Resolver {
    /** A variable in sight, and the depth of its scope. */
    private record Visible(Binding binding, int depth) {}

    /** A function in a block, and the depth of the scope that it rises to where code is not strict. */
    private record Rising(Node name, int depth) {}

    private final Ledger ledger;
    private final boolean isStrict;
    private final Map<Meaning, Map<String, Visible>> inSight = new EnumMap<>(Meaning.class);
    private final Map<String, Rising> rising = new HashMap<>();
    private final Set<Node> doubted = new HashSet<>();
    private final List<Reference> free = new ArrayList<>();

    private Resolver(Ledger ledger, boolean isStrict) {
        this.ledger = ledger;
        this.isStrict = isStrict;
    }

    /** Adds the references to their bindings, and returns those that have none. */
    static List<Reference> resolve(Scope root, Ledger ledger, boolean isStrict) {
        Resolver resolver = new Resolver(ledger, isStrict);
        Deque<Runnable> pending = new ArrayDeque<>();
        resolver.enter(root, 0, pending);
        while (!pending.isEmpty()) {
            pending.pop().run();
        }
        return resolver.free;
    }

    private void enter(Scope scope, int depth, Deque<Runnable> pending) {
        if (scope.members != null) {
            scope.members.values().forEach(binding -> show(binding, depth, pending));
        }
        scope.bindings.values().forEach(binding -> show(binding, depth, pending));
        for (Node function : isStrict ? List.<Node>of() : scope.blockFunctions) {
            String name = Syntax.nameOf(function);
            Rising hidden = rising.put(name, new Rising(function, depth));
            pending.push(() -> rising.compute(name, (key, shown) -> hidden));
        }
        scope.mentions.forEach(mention -> resolve(mention, scope));
        scope.risingVars.forEach(identifier -> writeThroughCatch(identifier, scope));
        scope.children.forEach(child -> pending.push(() -> enter(child, depth + 1, pending)));
    }

    /** Brings a variable into sight until the steps that are pushed after this one have run. */
    private void show(Binding binding, int depth, Deque<Runnable> pending) {
        for (Meaning meaning : binding.meanings) {
            Map<String, Visible> names = inSightAs(meaning);
            Visible hidden = names.put(binding.name, new Visible(binding, depth));
            pending.push(() -> names.compute(binding.name, (key, shown) -> hidden));
        }
    }

    private void resolve(Mention mention, Scope scope) {
        Reference reference = mention.reference();
        Visible found = null;
        for (Meaning meaning : mention.meanings()) {
            Visible candidate = inSightAs(meaning).get(reference.name());
            if (candidate != null && (found == null || candidate.depth() > found.depth())) {
                found = candidate;
            }
        }
        doubtRisingFunction(reference.name(), found == null ? -1 : found.depth());
        if (found != null) {
            found.binding().references.add(reference);
            // Only an export can mean a value, a type and a namespace at once.
            found.binding().isExported |= mention.meanings().equals(Meaning.ANY);
        } else if (!isBuiltIn(reference.name(), scope)) {
            free.add(reference);
        }
    }

    /** The grammar takes {@code await (a)(b)} for a call of a function with the name {@code await}. */
    private static boolean isBuiltIn(String name, Scope scope) {
        return name.equals("await") || (scope.hasArguments && name.equals("arguments"));
    }

    /** In {@code if (a) { function f() {} } f();}, the call finds the function only if the code is not run as strict. */
    private void doubtRisingFunction(String name, int depthFound) {
        Rising function = rising.get(name);
        if (function != null && depthFound <= function.depth() && doubted.add(function.name())) {
            ledger.doubt(
                    function.name(),
                    "Whether `" + name + "` can be used outside its block depends on whether the code runs as strict.",
                    Set.of(name));
        }
    }

    /** In {@code catch (e) { var e = 1; }}, the declaration is of an outer variable, but it assigns to the parameter. */
    private void writeThroughCatch(Node identifier, Scope scope) {
        String name = Syntax.nameOf(identifier);
        Visible found = inSightAs(Meaning.VALUE).get(name);
        if (found != null
                && !found.binding()
                        .equals(scope.homeOf(name, Variable.Kind.VAR).bindings.get(name))
                && found.binding().kind == Variable.Kind.PARAMETER) {
            found.binding()
                    .references
                    .add(new Reference(name, identifier, Reference.Use.WRITE, Reference.Place.SCRIPT));
        }
    }

    private Map<String, Visible> inSightAs(Meaning meaning) {
        return inSight.computeIfAbsent(meaning, unused -> new HashMap<>());
    }
}
