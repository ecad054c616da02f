package dev.bundledoctor.internal.source.reader.scope;

import dev.bundledoctor.js.Reference;

/**
 * The surroundings of a node.
 *
 * @param scope the innermost scope
 * @param place whether it is in a script or a template
 * @param isErased whether it is in a type or under {@code declare}, and so leaves no code
 * @param isExported whether it is a declaration that directly follows {@code export}
 * @param inferScope where an {@code infer} declares its name: the nearest conditional type that tests for this node
 */
record Context(Scope scope, Reference.Place place, boolean isErased, boolean isExported, Scope inferScope) {
    static Context of(Scope scope, Reference.Place place) {
        return new Context(scope, place, false, false, scope);
    }

    Context in(Scope inner) {
        return new Context(inner, place, isErased, false, inferScope);
    }

    Context inBlock() {
        return in(scope.block());
    }

    Context erased() {
        return isErased ? this : new Context(scope, place, true, isExported, inferScope);
    }

    Context exported() {
        return new Context(scope, place, isErased, true, inferScope);
    }

    Context inferringHere() {
        return new Context(scope, place, isErased, isExported, scope);
    }
}
