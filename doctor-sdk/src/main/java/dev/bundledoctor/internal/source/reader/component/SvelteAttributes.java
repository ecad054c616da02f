package dev.bundledoctor.internal.source.reader.component;

import dev.bundledoctor.internal.source.reader.markup.Attribute;
import dev.bundledoctor.internal.source.reader.markup.Span;
import dev.bundledoctor.internal.source.reader.scope.Outline;
import dev.bundledoctor.internal.source.reader.scope.Scope;
import dev.bundledoctor.js.Reference;
import java.util.List;

/** Reads the attributes and directives of a tag in a Svelte template. */
final class SvelteAttributes {
    private final Outline outline;
    private final Embedded embedded;

    SvelteAttributes(Outline outline, Embedded embedded) {
        this.outline = outline;
        this.embedded = embedded;
    }

    /** Reads an attribute's code in one scope, and declares the names of a {@code let:} in the other. */
    void read(Attribute attribute, Scope scope, Scope letScope) {
        Span name = attribute.name();
        List<Span> expressions = attribute.expressions();
        if (name.isBlank()) {
            nameless(expressions.get(0).trimmed(), scope);
            return;
        }
        Span prefix = name.before(":");
        Span subject = name.from(prefix.end() + 1).before("|");
        boolean isShorthand = attribute.value().isEmpty();
        switch (subject.isBlank() ? "" : prefix.text()) {
            case "let" ->
                (isShorthand ? List.of(subject) : expressions)
                        .forEach(pattern -> embedded.parameters(pattern, letScope));
            case "bind" -> {
                if (isShorthand) {
                    refer(subject, Reference.Use.READ_WRITE, scope);
                }
                expressions.forEach(code -> embedded.target(code, scope));
            }
            default -> {
                if (!subject.isBlank() && namesVariable(prefix.text(), isShorthand)) {
                    refer(subject.before("."), Reference.Use.READ, scope);
                }
                expressions.forEach(code -> embedded.expression(code, scope));
            }
        }
    }

    private static boolean namesVariable(String directive, boolean isShorthand) {
        return switch (directive) {
            case "use", "transition", "in", "out", "animate" -> true;
            case "class", "style" -> isShorthand;
            default -> false;
        };
    }

    /** Reads braces that stand alone: a spread, an attachment, or the shorthand for {@code name={name}}. */
    private void nameless(Span code, Scope scope) {
        if (code.startsWith("...")) {
            embedded.expression(code.after("..."), scope);
        } else if (code.startsWith("@attach")) {
            embedded.expression(code.after("@attach"), scope);
        } else {
            outline.markAsMarkup(code.start());
            embedded.expression(code, scope);
        }
    }

    private void refer(Span word, Reference.Use use, Scope scope) {
        embedded.reference(word, word.text(), use, scope);
    }
}
