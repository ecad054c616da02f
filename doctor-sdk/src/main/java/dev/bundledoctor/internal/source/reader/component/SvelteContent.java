package dev.bundledoctor.internal.source.reader.component;

import dev.bundledoctor.internal.source.reader.scope.Scope;

/**
 * What is known about the content of an element or a block in a Svelte template.
 *
 * @param outer the scope around the element or block
 * @param scope the scope of its content
 */
record SvelteContent(Scope outer, Scope scope, boolean isComponent) {
    static SvelteContent inside(Scope outer) {
        return new SvelteContent(outer, outer.block(), false);
    }
}
