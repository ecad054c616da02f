package dev.bundledoctor.internal.read.markup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.internal.tools.support.Encodings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jsoup.parser.Parser;

/**
 * Reads a page's tags without building a tree, because a site can have ten thousand pages. It knows HTML in UTF-8, with
 * well-nested SVG and MathML that only draw. At anything else it gives up, and the page goes to {@link ParsedTags}.
 */
final class ScannedTags {
    static final Set<String> SHADOW_MODES = Set.of("open", "closed");

    private static final Set<String> RAW_TEXT =
            Set.of("script", "style", "textarea", "title", "noscript", "iframe", "noframes", "noembed", "xmp");
    /** What these do depends on the tree around them, or changes how the rest of the page is read. */
    private static final Set<String> NEED_TREE = Set.of("frameset", "frame", "plaintext");

    /** Elements of SVG and MathML that may hold HTML, and so are known here only if they hold plain text. */
    private static final Set<String> FOREIGN_TEXT = Set.of("title", "desc", "style", "mi", "mo", "mn", "ms", "mtext");
    /** Elements of SVG and MathML that neither fetch code nor lead back into HTML. So are SVG's filters, {@code fe…}. */
    private static final Set<String> FOREIGN_SHAPES = Set.of(("svg g a defs symbol use path rect circle ellipse line"
                    + " polyline polygon text tspan textpath image clippath mask marker pattern filter stop"
                    + " lineargradient radialgradient animate animatetransform animatemotion set metadata math"
                    + " semantics annotation mrow mfrac msqrt mroot msub msup msubsup munder mover munderover mtable"
                    + " mtr mtd mspace mstyle mpadded")
            .split(" "));

    private static final Map<String, Character> REFERENCES =
            Map.of("&quot;", '"', "&amp;", '&', "&lt;", '<', "&gt;", '>', "&#39;", '\'', "&#x27;", '\'');

    private static final long BLANK = setOf(" \t\r\n\f");
    private static final long BETWEEN = BLANK | setOf("/");
    private static final long VALUE_END = BLANK | setOf(">");
    private static final long NAME_END = BETWEEN | VALUE_END;
    private static final long ATTRIBUTE_END = NAME_END | setOf("=");

    private final byte[] page;
    /** The page with a character for each byte. All that delimits markup is ASCII, so only what is kept is decoded. */
    private final String html;

    private final List<Tag> tags = new ArrayList<>();
    private final Deque<String> foreignElements = new ArrayDeque<>();
    private int templates;
    private int at;
    private boolean closesItself;
    private boolean isKnown;

    private ScannedTags(byte[] page) {
        this.page = page;
        this.html = new String(page, ISO_8859_1);
        this.isKnown = Encodings.detect(page).charset().equals(UTF_8);
    }

    /** Returns the page's tags, or nothing if it has markup that is not fully known here. */
    static Optional<List<Tag>> in(byte[] page) {
        return new ScannedTags(page).read();
    }

    private Optional<List<Tag>> read() {
        for (at = html.indexOf('<'); isKnown && at >= 0; at = html.indexOf('<', at)) {
            at++;
            if (isLetter(at)) {
                startTag(name());
            } else if (html.startsWith("/", at) && isLetter(at + 1)) {
                at++;
                endTag(name());
            } else if (html.startsWith("!--", at)) {
                comment();
            } else if (html.startsWith("![", at)) {
                isKnown = false;
            } else if (html.startsWith("!", at) || html.startsWith("?", at) || html.startsWith("/", at)) {
                at = next(">", at);
            }
        }
        return isKnown ? Optional.of(tags) : Optional.empty();
    }

    private void comment() {
        at = next("--", at + 1);
        while (at < html.length() && !html.startsWith("-->", at)) {
            isKnown &= !html.startsWith("--!>", at);
            at = next("--", at + 1);
        }
    }

    private void startTag(String name) {
        Map<String, String> attributes = attributes(Tag.NAMES.contains(name) || name.equals("template"));
        if (!foreignElements.isEmpty() || name.equals("svg") || name.equals("math")) {
            foreignStartTag(name);
        } else if (name.equals("template")) {
            isKnown &= !attributes.containsKey("shadowrootmode");
            templates++;
        } else if (NEED_TREE.contains(name)) {
            isKnown = false;
        } else if (RAW_TEXT.contains(name)) {
            rawText(name, attributes);
        } else if (Tag.NAMES.contains(name)) {
            keep(new Tag(name, attributes, ""));
        }
    }

    private void foreignStartTag(String name) {
        if (!FOREIGN_TEXT.contains(name)) {
            isKnown &= FOREIGN_SHAPES.contains(name) || name.startsWith("fe");
        } else if (!closesItself) {
            int end = next("<", at);
            isKnown &= isEndTag(name, end);
            if (name.equals("style")) {
                String text = decoded(at, end);
                isKnown &= !text.contains("&");
                keep(new Tag(name, Map.of(), text));
            }
        }
        if (!closesItself) {
            foreignElements.push(name);
        }
    }

    private void rawText(String name, Map<String, String> attributes) {
        int start = at;
        at = next("</", at);
        while (at < html.length() && !isEndTag(name, at)) {
            at = next("</", at + 2);
        }
        if (Tag.NAMES.contains(name)) {
            String text = name.equals("iframe") ? "" : decoded(start, at);
            // After "<!--" and "<script" in a script, the next "</script>" may not be its end.
            isKnown &= !(text.contains("<!--") && text.toLowerCase(Locale.ROOT).contains("<script"));
            keep(new Tag(name, attributes, text));
        }
        isKnown &= at < html.length();
    }

    private void endTag(String name) {
        attributes(false);
        if (!foreignElements.isEmpty()) {
            isKnown &= foreignElements.pop().equals(name);
        } else if (name.equals("template") && templates > 0) {
            templates--;
        }
    }

    private void keep(Tag tag) {
        if (tag.name().equals("meta")) {
            boolean givesType = tag.keyword("http-equiv").equals("content-type");
            isKnown &= !(tag.has("charset") || givesType)
                    || tag.keyword(tag.has("charset") ? "charset" : "content").endsWith("utf-8");
        }
        if (templates == 0) {
            tags.add(tag);
        }
    }

    private Map<String, String> attributes(boolean areWanted) {
        Map<String, String> attributes = areWanted ? new HashMap<>() : Map.of();
        int lastEnd = at;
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
                if (html.startsWith("\"", at) || html.startsWith("'", at)) {
                    start = at + 1;
                    int closing = html.indexOf(html.charAt(at), start);
                    end = closing < 0 ? html.length() : closing;
                    at = Math.min(end + 1, html.length());
                } else {
                    start = at;
                    pass(VALUE_END);
                    end = at;
                }
            }
            lastEnd = at;
            if (areWanted) {
                attributes.putIfAbsent(
                        decoded(nameStart, nameEnd).toLowerCase(Locale.ROOT), unescaped(decoded(start, end)));
            }
        }
        // In <path d=M0/> the slash is a part of the value.
        closesItself = at > lastEnd && html.charAt(at - 1) == '/';
        isKnown &= at < html.length();
        at = Math.min(at + 1, html.length());
        return attributes;
    }

    private String decoded(int start, int end) {
        String text = new String(page, start, end - start, UTF_8);
        isKnown &= text.indexOf(Encodings.REPLACEMENT) < 0;
        return text;
    }

    /** Decodes the few character references that tools write by the thousand, and leaves all others to jsoup. */
    private static String unescaped(String value) {
        StringBuilder plain = new StringBuilder();
        int done = 0;
        for (int mark = value.indexOf('&'); mark >= 0; mark = value.indexOf('&', done)) {
            int end = mark + 1;
            while (end < value.length() && (Character.isLetterOrDigit(value.charAt(end)) || value.charAt(end) == '#')) {
                end++;
            }
            String reference = value.substring(mark, Math.min(end + 1, value.length()));
            Character known = REFERENCES.get(reference);
            // A query's "&copy=1" is no reference.
            if (known == null && (reference.contains("#") || !(reference.endsWith("=") || reference.equals("& ")))) {
                return Parser.unescapeEntities(value, true);
            }
            plain.append(value, done, mark).append(known == null ? reference : known.toString());
            done = end + 1;
        }
        return done == 0 ? value : plain.append(value, done, value.length()).toString();
    }

    private boolean isEndTag(String name, int start) {
        int end = start + "</".length() + name.length();
        return html.startsWith("</", start)
                && html.regionMatches(true, start + 2, name, 0, name.length())
                && end < html.length()
                && isIn(NAME_END, end);
    }

    private boolean isLetter(int index) {
        int lower = index < page.length ? page[index] | ' ' : 0;
        return lower >= 'a' && lower <= 'z';
    }

    /** Returns where a mark next stands, or the end of the page. */
    private int next(String mark, int from) {
        int found = html.indexOf(mark, from);
        return found < 0 ? html.length() : found;
    }

    private String name() {
        int start = at;
        pass(NAME_END);
        return html.substring(start, at).toLowerCase(Locale.ROOT);
    }

    private void pass(long stops) {
        while (at < page.length && !isIn(stops, at)) {
            at++;
        }
    }

    private void skip(long blanks) {
        while (at < page.length && isIn(blanks, at)) {
            at++;
        }
    }

    private boolean isIn(long set, int index) {
        int next = page[index] & 0xff;
        return next < Long.SIZE && (set >>> next & 1) == 1;
    }

    /** Returns a set of characters as a bit mask. All the characters that delimit markup are below 64, so they fit. */
    private static long setOf(String characters) {
        return characters.chars().mapToLong(one -> 1L << one).sum();
    }
}
