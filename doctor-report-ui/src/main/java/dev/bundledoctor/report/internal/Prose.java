package dev.bundledoctor.report.internal;

import java.util.List;
import java.util.stream.IntStream;

/** A sentence, split at its backticks. */
public record Prose(List<Piece> pieces) {
    /** Words, or code. */
    public record Piece(String text, boolean isCode) {}

    /** A backtick with no partner is a part of the user's text, so such a sentence stays whole. */
    static Prose of(String text) {
        List<String> split = List.of(text.split("`", -1));
        List<String> pieces = split.size() % 2 == 1 ? split : List.of(text);
        return new Prose(IntStream.range(0, pieces.size())
                .mapToObj(at -> new Piece(pieces.get(at), at % 2 == 1))
                .toList());
    }

    /** Keeps the backticks of a text that may quote code, as a bundler's error does. */
    static Prose plain(String text) {
        return new Prose(List.of(new Piece(text, false)));
    }
}
