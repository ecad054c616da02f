package dev.bundledoctor.internal.read.markup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/**
 * Finds the tags of a page that can make a browser fetch a script or a style sheet. jsoup is the reader, and a scanner
 * is its fast path for the plain markup that most pages are made of.
 */
public final class HtmlTags {
    private HtmlTags() {}

    /** Returns the tags of a page's file, in their order. */
    public static List<Tag> in(byte[] page) {
        return ScannedTags.in(page).orElseGet(() -> ParsedTags.in(page));
    }

    /** Returns the tags of markup that is text already, as in a frame's {@code srcdoc}. */
    public static List<Tag> in(String markup) {
        return ScannedTags.in(markup.getBytes(UTF_8)).orElseGet(() -> ParsedTags.in(markup));
    }
}
