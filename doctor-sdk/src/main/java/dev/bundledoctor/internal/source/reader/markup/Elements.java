package dev.bundledoctor.internal.source.reader.markup;

import dev.bundledoctor.js.Markup;
import dev.bundledoctor.js.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Notes where the elements and branches of a template start and end, as its reader meets them. */
public final class Elements {
    /** Stands for the template itself, which is no element. */
    public static final int NONE = -1;

    private record Opening(Span whole, Span name, List<Attribute> attributes) {}

    private final List<Opening> openings = new ArrayList<>();
    private final Map<Integer, Integer> ends = new HashMap<>();

    /** Returns the number by which the element is closed. One that is never closed ends with its opening tag. */
    public int open(Tag tag) {
        openings.add(new Opening(tag.whole(), tag.name(), tag.attributes()));
        return openings.size() - 1;
    }

    /** Opens a branch of a block. Its condition may be blank. */
    public int open(Span whole, Span keyword, Span condition) {
        return open(new Tag(
                whole,
                keyword,
                List.of(new Attribute(keyword.until(keyword.start()), Optional.of(condition), List.of())),
                false));
    }

    public void close(int element, int end) {
        ends.put(element, end);
    }

    /** Returns them all, each attribute with the first of these trees that stands in its value. */
    public List<Markup> withCode(List<Node> trees) {
        NavigableMap<Integer, Node> byStart = new TreeMap<>();
        trees.forEach(tree -> byStart.putIfAbsent(tree.startOffset(), tree));
        return IntStream.range(0, openings.size())
                .mapToObj(index -> {
                    Opening opening = openings.get(index);
                    return new Markup(
                            opening.name().text(),
                            opening.whole().start(),
                            ends.getOrDefault(index, opening.whole().end()),
                            opening.attributes().stream()
                                    .map(attribute -> new Markup.Attribute(
                                            attribute.name().text(), codeOf(attribute, byStart)))
                                    .toList());
                })
                .toList();
    }

    /** An expression's tree starts with the bracket that was put before it for the parser. */
    private static Optional<Node> codeOf(Attribute attribute, NavigableMap<Integer, Node> byStart) {
        return attribute.expressions().stream()
                .findFirst()
                .or(attribute::value)
                .flatMap(value -> byStart.subMap(value.start() - 1, value.end()).values().stream()
                        .findFirst());
    }
}
