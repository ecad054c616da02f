package dev.bundledoctor.js;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Spells a tree out without what does not change its meaning: comments, quotes, brackets and optional punctuation. */
final class Meaning {
    private Meaning() {}

    static List<String> of(Node root) {
        List<String> words = new ArrayList<>();
        Deque<Object> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Object next = pending.pop();
            Optional<String> leaf = next instanceof Node node ? leaf(node) : Optional.of(next.toString());
            if (leaf.isPresent()) {
                words.add(leaf.get());
                continue;
            }
            Node node = (Node) next;
            boolean isBracket = node.is("parenthesized_expression", "formal_parameters");
            List<Object> inner = new ArrayList<>(isBracket ? node.children() : significantParts(node));
            if (!isBracket) {
                words.add("<" + (node.isMember() ? "member" : node.kind()));
                pending.push(">");
            }
            Collections.reverse(inner);
            inner.forEach(pending::push);
        }
        return words;
    }

    private static Optional<String> leaf(Node node) {
        if (node.is("number")) {
            return Optional.of("#" + Literals.canonicalNumber(node.text()));
        }
        if (node.is("property_identifier")) {
            return Optional.of("'" + node.text());
        }
        return node.stringValue()
                .map(value -> "'" + value)
                .or(() -> node.parts().isEmpty() ? Optional.of("=" + node.text()) : Optional.empty());
    }

    private static List<Node> significantParts(Node node) {
        List<Node> parts = new ArrayList<>(node.parts());
        parts.removeIf(part -> part.is("comment", ";") || (node.isMember() && part.is(".", "[", "]")));
        int beforeClosing = parts.size() - 2;
        // In [a,,] the last comma makes a hole; after an element it is only a trailing one.
        if (beforeClosing > 0
                && parts.get(beforeClosing).is(",")
                && parts.get(beforeClosing + 1).is(")", "]", "}")
                && !parts.get(beforeClosing - 1).is(",", "[")) {
            parts.remove(beforeClosing);
        }
        return parts;
    }
}
