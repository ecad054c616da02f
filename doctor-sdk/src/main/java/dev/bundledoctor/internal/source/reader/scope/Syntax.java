package dev.bundledoctor.internal.source.reader.scope;

import dev.bundledoctor.internal.tools.literal.Escapes;
import dev.bundledoctor.js.Node;

/** Small questions about a node that several parts of the walk ask. */
final class Syntax {
    private Syntax() {}

    /** Returns the name that an identifier or a string spells, with any escapes in it undone. */
    static String nameOf(Node identifier) {
        if (identifier.is("string")) {
            return identifier.stringValue().orElse("");
        }
        String text = identifier.text();
        return text.indexOf('\\') < 0 ? text : Escapes.undo(text);
    }

    static boolean hasKeyword(Node node, String... keywords) {
        for (Node part : node.parts()) {
            if (part.is(keywords)) {
                return true;
            }
        }
        return false;
    }

    static boolean isField(Node parent, String field, Node child) {
        return child.equals(parent.field(field).orElse(null));
    }

    /** Returns the {@code a} of {@code a.b.c}, where that names a namespace. */
    static Node leftmost(Node qualified) {
        Node first = qualified;
        while (first.is("nested_identifier", "nested_type_identifier", "member_expression")
                && !first.children().isEmpty()) {
            first = first.children().get(0);
        }
        return first;
    }
}
