package dev.bundledoctor.internal.source.reader.scope;

import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A stretch of code in which names can be declared, with the mentions of names that stand directly in it. */
public final class Scope {
    enum Kind {
        /** The scope around all of a file, or the one that the classic scripts of a page share. */
        GLOBAL,
        MODULE,
        /** A component's script that its compiler wraps in a function, after it has moved the imports out. */
        INSTANCE,
        /** The parameters of a function that has {@code arguments}. */
        FUNCTION,
        /** The parameters of an arrow function. */
        ARROW,
        /** The body of a function, a namespace or a static block, which is as far as a {@code var} rises. */
        BODY,
        BLOCK
    }

    final Kind kind;
    final @Nullable Scope parent;
    final Scope varScope;
    final boolean hasArguments;
    final List<Scope> children = new ArrayList<>();
    final Map<String, Binding> bindings = new HashMap<>();
    final List<Mention> mentions = new ArrayList<>();
    /** The members of an enum or a namespace, which its other blocks share. */
    final @Nullable Map<String, Binding> members;
    /** The functions that blocks inside it declare, and that code which is not strict also sees here. */
    final List<Node> blockFunctions = new ArrayList<>();
    /** The identifiers that a {@code var} declares here for a scope further out. */
    final List<Node> risingVars = new ArrayList<>();

    private Scope(Kind kind, @Nullable Scope parent, @Nullable Map<String, Binding> members) {
        this.kind = kind;
        this.parent = parent;
        this.members = members;
        this.varScope = kind == Kind.BLOCK && parent != null ? parent.varScope : this;
        this.hasArguments = kind == Kind.FUNCTION || (parent != null && parent.hasArguments);
    }

    static Scope global() {
        return new Scope(Kind.GLOBAL, null, null);
    }

    /** Opens the scope that the classic scripts of a page share, whose variables are globals. */
    public Scope page() {
        return open(Kind.GLOBAL);
    }

    /** Opens the scope of a module inside this one. */
    public Scope module() {
        return open(Kind.MODULE);
    }

    /** Opens the scope of a component's instance inside that of its module. */
    public Scope instance() {
        return open(Kind.INSTANCE);
    }

    /** Opens a block inside this scope. */
    public Scope block() {
        return open(Kind.BLOCK);
    }

    /** Opens the body of a function inside this scope, such as that of an event handler in a template. */
    public Scope body() {
        return open(Kind.BODY);
    }

    /** Returns the first declaration of the value that a name has here. It searches outwards, so it suits outer scopes. */
    public Optional<Node> declarationOfValue(String name) {
        return findValue(name).map(binding -> binding.declarations.get(0));
    }

    /** Returns the references that stand directly in this scope. */
    public List<Reference> references() {
        return mentions.stream().map(Mention::reference).toList();
    }

    Optional<Binding> findValue(String name) {
        for (Scope scope = this; scope != null; scope = scope.parent) {
            Binding binding = scope.bindings.get(name);
            if (binding != null && binding.existsAtRunTime) {
                return Optional.of(binding);
            }
        }
        return Optional.empty();
    }

    Scope open(Kind inner) {
        return adopt(new Scope(inner, this, null));
    }

    Scope openWithMembers(Map<String, Binding> shared) {
        return adopt(new Scope(Kind.BODY, this, shared));
    }

    boolean isTopLevel() {
        return kind == Kind.GLOBAL || kind == Kind.MODULE || kind == Kind.INSTANCE;
    }

    /** Returns the scope that a declaration which is written in this one belongs to. */
    Scope homeOf(String name, Variable.Kind declared) {
        Scope home = declared == Variable.Kind.VAR ? varScope : this;
        Scope outer = home.parent;
        if (outer == null) {
            return home;
        }
        boolean leavesInstance =
                home.kind == Kind.INSTANCE && (declared == Variable.Kind.IMPORT || declared == Variable.Kind.TYPE);
        // In `function f(a) { var a; }`, both declare the same variable.
        boolean repeatsParameter = home.kind == Kind.BODY
                && (outer.kind == Kind.FUNCTION || outer.kind == Kind.ARROW)
                && outer.bindings.containsKey(name);
        return leavesInstance || repeatsParameter ? outer : home;
    }

    private Scope adopt(Scope child) {
        children.add(child);
        return child;
    }
}
