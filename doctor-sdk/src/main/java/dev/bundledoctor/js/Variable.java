package dev.bundledoctor.js;

import dev.bundledoctor.annotation.Experimental;
import java.util.List;

/**
 * A name that one scope declares. A value and a type of the same name in the same scope are one variable.
 *
 * @param name the name
 * @param kind what its first declaration makes it
 * @param declarations the identifiers that declare it: several for overloads, merged types or a repeated {@code var}
 * @param references its uses in source order, which do not include a declaration's initial value
 * @param isTopLevel whether it belongs to a whole script, and not to a function, a block or a part of a template
 * @param isExported whether other code can reach it by name, as it can an export or a member of an enum or a namespace
 */
@Experimental
public record Variable(
        String name,
        Kind kind,
        List<Node> declarations,
        List<Reference> references,
        boolean isTopLevel,
        boolean isExported) {
    /** What declares a variable. */
    public enum Kind {
        /** An import statement of any form. */
        IMPORT,
        /** {@code var}. */
        VAR,
        /** {@code let}, or Svelte's {@code $: name = …}. */
        LET,
        /** {@code const}, {@code using}, or a member of an enum. */
        CONST,
        /** A function, or a Svelte snippet. */
        FUNCTION,
        /** A class. */
        CLASS,
        /** A parameter of a function, a {@code catch}, or a template's loop or slot. */
        PARAMETER,
        /** An enum. */
        ENUM,
        /** A namespace. */
        NAMESPACE,
        /** An interface or a type alias. */
        TYPE,
        /** A type parameter, an {@code infer}, or the key of a mapped type. */
        TYPE_PARAMETER
    }

    /** Copies the lists. */
    public Variable {
        declarations = List.copyOf(declarations);
        references = List.copyOf(references);
    }
}
