package dev.bundledoctor.internal.read.pages;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.internal.tools.support.Encodings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Reads the start tags of a page, as a browser that runs scripts would meet them. It builds no tree: a site can have
 * ten thousand pages, and few of their tags ask for anything.
 */
public final class HtmlTags {
    private static final Set<String> RAW_TEXT =
            Set.of("script", "style", "textarea", "title", "noscript", "iframe", "noframes");
    private static final Set<String> WANTED = Set.of("script", "link", "base", "astro-island", "template");

    private static final long BLANK = setOf(" \t\r\n\f");
    private static final long BETWEEN = BLANK | setOf("/");
    private static final long VALUE_END = BLANK | setOf(">");
    private static final long NAME_END = BETWEEN | VALUE_END;
    private static final long ATTRIBUTE_END = NAME_END | setOf("=");

    /**
     * A tag.
     *
     * @param text what a script holds, a character for each byte
     */
    public record Tag(String name, Map<String, String> attributes, String text) {
        public String attribute(String key) {
            return attributes.getOrDefault(key, "").strip();
        }
    }

    private final String html;
    private int at;

    private HtmlTags(String html) {
        this.html = html;
    }

    /** Returns the tags that can make a browser fetch a script or a style sheet. */
    public static List<Tag> in(byte[] page) {
        boolean isWide = page.length > 1 && (page[0] == (byte) 0xff || page[0] == (byte) 0xfe);
        return new HtmlTags(new String(isWide ? Encodings.decode(page).getBytes(UTF_8) : page, ISO_8859_1)).read();
    }

    private List<Tag> read() {
        List<Tag> tags = new ArrayList<>();
        int templates = 0;
        for (at = html.indexOf('<'); at >= 0; at = html.indexOf('<', at)) {
            if (html.startsWith("<!--", at)) {
                at = after("-->", at + 2);
                continue;
            }
            boolean isEnd = html.startsWith("</", at);
            at += isEnd ? 2 : 1;
            if (at >= html.length() || !Character.isLetter(html.charAt(at))) {
                continue;
            }
            String name = take(NAME_END).toLowerCase(Locale.ROOT);
            Map<String, String> attributes = attributes(!isEnd && WANTED.contains(name));
            int start = at;
            if (!isEnd && RAW_TEXT.contains(name)) {
                at = endOf(name);
            }
            if (name.equals("template")) {
                templates = Math.max(0, templates + (isEnd ? -1 : 1));
            } else if (!isEnd && templates == 0 && WANTED.contains(name)) {
                tags.add(new Tag(name, attributes, html.substring(start, at)));
            }
        }
        return tags;
    }

    private Map<String, String> attributes(boolean areWanted) {
        Map<String, String> attributes = areWanted ? new HashMap<>() : Map.of();
        for (skip(BETWEEN); at < html.length() && html.charAt(at) != '>'; skip(BETWEEN)) {
            int nameStart = at++;
            pass(ATTRIBUTE_END);
            int nameEnd = at;
            skip(BLANK);
            int start = at;
            int end = at;
            if (html.startsWith("=", at)) {
                at++;
                skip(BLANK);
                boolean isQuoted = html.startsWith("\"", at) || html.startsWith("'", at);
                start = isQuoted ? at + 1 : at;
                if (isQuoted) {
                    int closing = html.indexOf(html.charAt(at), start);
                    at = closing < 0 ? html.length() : closing + 1;
                } else {
                    pass(VALUE_END);
                }
                end = Math.max(start, isQuoted ? at - 1 : at);
            }
            if (areWanted) {
                attributes.putIfAbsent(
                        html.substring(nameStart, nameEnd).toLowerCase(Locale.ROOT), decoded(start, end));
            }
        }
        at = Math.min(at + 1, html.length());
        return attributes;
    }

    private String decoded(int start, int end) {
        String value = new String(html.substring(start, end).getBytes(ISO_8859_1), UTF_8);
        return value.indexOf('&') < 0
                ? value
                : value.replace("&quot;", "\"")
                        .replace("&#x27;", "'")
                        .replace("&#39;", "'")
                        .replace("&#x2F;", "/")
                        .replace("&#47;", "/")
                        .replace("&amp;", "&");
    }

    private int endOf(String name) {
        int end = html.indexOf("</", at);
        while (end >= 0 && !html.regionMatches(true, end + 2, name, 0, name.length())) {
            end = html.indexOf("</", end + 2);
        }
        return end < 0 ? html.length() : end;
    }

    private int after(String mark, int from) {
        int found = html.indexOf(mark, from);
        return found < 0 ? html.length() : found + mark.length();
    }

    private String take(long stops) {
        int start = at;
        pass(stops);
        return html.substring(start, at);
    }

    private void pass(long stops) {
        while (at < html.length() && !isIn(stops)) {
            at++;
        }
    }

    private void skip(long blanks) {
        while (at < html.length() && isIn(blanks)) {
            at++;
        }
    }

    private boolean isIn(long set) {
        char next = html.charAt(at);
        return next < Long.SIZE && (set >>> next & 1) == 1;
    }

    /** Returns a set of characters as a bit mask. All the characters that delimit markup are below 64, so they fit. */
    private static long setOf(String characters) {
        return characters.chars().mapToLong(one -> 1L << one).sum();
    }
}
