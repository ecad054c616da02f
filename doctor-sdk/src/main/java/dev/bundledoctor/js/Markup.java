package dev.bundledoctor.js;

import dev.bundledoctor.annotation.Experimental;
import java.util.List;
import java.util.Optional;

/**
 * An element of a Vue or Svelte template, or a branch of a Svelte block.
 *
 * @param name its tag's name, or the branch's keyword such as {@code #if} or {@code :else}
 * @param startOffset where its opening tag starts
 * @param endOffset where its closing tag ends, or where the next branch starts
 * @param attributes those of its tag; a branch has one with no name, which holds its condition
 */
@Experimental
public record Markup(String name, int startOffset, int endOffset, List<Attribute> attributes) {
    /**
     * An attribute or a directive.
     *
     * @param name as it is written, such as {@code @click.prevent} or {@code v-if}
     * @param code the first piece of code in its value
     */
    public record Attribute(String name, Optional<Node> code) {
        /** Tells whether a node is a part of its code. */
        public boolean holds(Node node) {
            return code.filter(own -> own.startOffset() <= node.startOffset() && node.startOffset() < own.endOffset())
                    .isPresent();
        }
    }

    /** Copies the list. */
    public Markup {
        attributes = List.copyOf(attributes);
    }

    /** Tells whether an offset lies in its tags or its content. */
    public boolean holds(int offset) {
        return startOffset <= offset && offset < endOffset;
    }

    /** Returns the first attribute whose whole name fits a regular expression. */
    public Optional<Attribute> attribute(String pattern) {
        return attributes.stream()
                .filter(attribute -> attribute.name().matches(pattern))
                .findFirst();
    }
}
