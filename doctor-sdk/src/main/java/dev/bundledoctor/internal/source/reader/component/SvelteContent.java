package dev.bundledoctor.internal.source.reader.component;

import dev.bundledoctor.internal.source.reader.markup.Elements;
import dev.bundledoctor.internal.source.reader.scope.Scope;

/**
 * What is known about the content of an element or a block in a Svelte template.
 *
 * @param outer the scope around the element or block
 * @param scope the scope of its content
 * @param element its number among the template's {@link Elements}
 */
record SvelteContent(Scope outer, Scope scope, boolean isComponent, int element) {
    static SvelteContent inside(Scope outer) {
        return new SvelteContent(outer, outer.block(), false, Elements.NONE);
    }
}
