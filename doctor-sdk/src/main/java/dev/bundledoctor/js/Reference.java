package dev.bundledoctor.js;

import dev.bundledoctor.annotation.Experimental;

/**
 * One use of a name. A closing tag is a use of its own, as an edit has to change it too.
 *
 * @param name the variable's name, which the node may spell otherwise: {@code <my-list>} names {@code MyList}
 * @param node the identifier
 * @param use what is done with the variable
 * @param place the kind of code that it stands in
 */
@Experimental
public record Reference(String name, Node node, Use use, Place place) {
    /** What a reference does with its variable. */
    public enum Use {
        /** It takes the value, as {@code a.b = 1} and {@code export { a }} do with {@code a}. */
        READ,
        /** It assigns to it. */
        WRITE,
        /** It does both, as in {@code a += 1} or Svelte's {@code bind:value={a}}. */
        READ_WRITE,
        /** It stands in a type, as in {@code x: A} or {@code x: typeof a}, and is gone when the code runs. */
        TYPE,
        /** It reads or sets the Svelte store that the variable holds, as {@code $a} does. */
        STORE
    }

    /** The kind of code that a reference stands in. */
    public enum Place {
        /** A script. */
        SCRIPT,
        /** An expression in a component's template or styles. */
        TEMPLATE,
        /**
         * A name in a template that no other expression can replace: a tag, a directive, a shorthand attribute or Vue's
         * {@code ref="name"}.
         */
        MARKUP
    }
}
