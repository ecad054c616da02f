package dev.bundledoctor.js;

import dev.bundledoctor.annotation.Experimental;
import java.util.List;
import java.util.Optional;

/**
 * What the names in a script or a component mean. Every node has its true place in {@link #document()}, in a template
 * too. Scopes are worked out on the first question about them, and any thread may ask.
 *
 * <p>A variable's references are all of its uses in the file only if {@link #doubtsAbout} returns nothing for it.
 *
 * <p>Markup has no nodes. Above an expression of a template are only the brackets or calls that were put around it for
 * the parser, so {@link #markup()} has to tell which element or attribute a node stands in.
 */
@Experimental
public interface SourceFile {
    /**
     * A script: the whole of a plain file, or one block of a component or a page.
     *
     * @param program its tree
     * @param role when it runs
     */
    record Script(Node program, Role role) {
        /** When a script runs. */
        public enum Role {
            /** Once, as it loads. */
            MODULE,
            /** For each instance of a component, as Vue's {@code <script setup>} and Svelte's plain script do. */
            INSTANCE,
            /** On the server, as Astro renders the component. */
            FRONTMATTER
        }
    }

    /**
     * Something that can hide a use of a variable, such as a syntax error or a call of {@code eval}.
     *
     * @param range its place
     * @param reason a sentence for the user
     */
    record Doubt(Range range, String reason) {}

    /** Returns the file's text. */
    Document document();

    /** Returns its scripts in source order. */
    List<Script> scripts();

    /** Returns the elements and branches of its Vue or Svelte template, in the order in which they start. */
    default List<Markup> markup() {
        return List.of();
    }

    /** Returns the imports of its scripts and its template in source order. */
    List<Js.Import> imports();

    /** Returns the ES exports of its scripts in source order. */
    List<Js.Export> exports();

    /** Returns the variables and types of all scopes, in the order of their first declarations. */
    List<Variable> variables();

    /** Returns the variable that an import statement declares under a name, such as a {@link Js.Binding#local()}. */
    Optional<Variable> variableOf(Js.Import statement, String localName);

    /** Returns all that an import statement declares. Unlike its bindings, that includes a type, as in {@code { type T }}. */
    default List<Variable> variablesOf(Js.Import statement) {
        return statement
                .node()
                .descendants()
                .flatMap(node -> variableOf(node)
                        .filter(variable -> variable.declarations().contains(node))
                        .stream())
                .toList();
    }

    /** Returns the variable that a node of this file declares or refers to. A property's name or a global has none. */
    Optional<Variable> variableOf(Node identifier);

    /**
     * Returns the references to what the file does not declare, in source order. They are globals, or in a Vue template
     * the properties and registered components of the instance. A function's {@code arguments} is not among them.
     */
    List<Reference> freeReferences();

    /** Tells whether a new variable of this name, in any scope, would neither clash with a name in use nor hide one. */
    boolean isFree(String name);

    /** Returns everything that can hide a use of some variable, in source order. */
    List<Doubt> doubts();

    /** Returns the doubts that concern one variable. A template that cannot be read hides only names that it spells. */
    List<Doubt> doubtsAbout(Variable variable);
}
