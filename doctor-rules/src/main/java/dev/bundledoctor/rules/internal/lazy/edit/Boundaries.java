package dev.bundledoctor.rules.internal.lazy.edit;

import dev.bundledoctor.js.Node;
import java.util.List;
import java.util.Optional;

/** Puts a wrapper around an element, on lines of its own as a formatter would have it. */
record Boundaries(Changes changes) {
    void wrap(Node element, String opening, String closing) {
        Style style = changes.style;
        int start = element.startOffset();
        int end = element.endOffset();
        String margin = style.marginOf(element);
        String inner = "\n" + margin + style.indent();
        Node parent = element.parent().orElseThrow();
        Optional<Node> attribute =
                parent.parent().filter(outer -> parent.is("jsx_expression") && outer.is("jsx_attribute"));
        Optional<Node> tag = attribute
                .flatMap(Node::parent)
                .filter(one -> !one.text().contains("\n")
                        && style.before(one.startOffset()).isEmpty());
        if (style.before(start).isEmpty() || parent.is("jsx_element")) {
            wrap(start, end, opening, closing);
        } else if (tag.isPresent()) {
            spread(tag.get());
            wrapInside(element, opening, closing, inner, "", "");
        } else if (style.after(end).matches("[},;]*") || parent.is("ternary_expression")) {
            wrapInside(
                    element,
                    opening,
                    closing,
                    "\n" + margin,
                    attribute.isPresent() ? "" : "(",
                    attribute.isPresent() ? "" : ")");
        } else {
            changes.insert(start, opening);
            changes.insert(end, closing);
        }
    }

    /** Wraps a stretch that may stand among text, where a line break could add a space. */
    void wrap(int start, int end, String opening, String closing) {
        Style style = changes.style;
        boolean hasOwnLines = style.before(start).isEmpty() && style.after(end).isEmpty();
        String line = hasOwnLines ? "\n" + style.marginAt(start) : "";
        changes.insert(start, opening + line + (hasOwnLines ? style.indent() : ""));
        if (hasOwnLines) {
            changes.indent(start, end, style.indent());
        }
        changes.insert(end, line + closing);
    }

    private void wrapInside(Node element, String opening, String closing, String line, String left, String right) {
        String step = changes.style.indent();
        changes.insert(element.startOffset(), left + line + step + opening + line + step + step);
        changes.indent(element.startOffset(), element.endOffset(), step + step);
        changes.insert(element.endOffset(), line + step + closing + line + right);
    }

    /** Gives each attribute of a tag a line. */
    private void spread(Node tag) {
        String line = "\n" + changes.style.marginOf(tag);
        List<Node> parts = tag.children();
        for (int at = 1; at < parts.size(); at++) {
            changes.replace(parts.get(at - 1).endOffset(), parts.get(at).startOffset(), line + changes.style.indent());
        }
        changes.replace(
                parts.get(parts.size() - 1).endOffset(),
                tag.endOffset(),
                line + (tag.is("jsx_self_closing_element") ? "/>" : ">"));
    }
}
