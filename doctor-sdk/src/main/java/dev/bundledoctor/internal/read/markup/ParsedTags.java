package dev.bundledoctor.internal.read.markup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.internal.tools.support.Encodings;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jsoup.select.NodeFilter.FilterResult;

/** Reads a page's tags from the tree that jsoup builds. */
final class ParsedTags {
    private static final Pattern NOSCRIPT = Pattern.compile("(?i)(</?)noscript(?=[\\s/>])");
    /** Its odd letter case lets it be taken back where it was only text, as in a script. */
    private static final String STAND_IN = "nOfRaMeS";

    private static final Pattern CHARSET = Pattern.compile("charset\\s*=\\s*[\"']?([\\w.:-]+)");
    private static final Charset WESTERN = Charset.forName("windows-1252");

    private ParsedTags() {}

    /** A byte-order mark decides the encoding. Without one, the page's own word does. */
    static List<Tag> in(byte[] page) {
        List<Tag> tags = in(Encodings.decode(page));
        Encodings.Encoding detected = Encodings.detect(page);
        if (detected.markLength() > 0 || !detected.charset().equals(UTF_8)) {
            return tags;
        }
        Charset charset = tags.stream()
                .flatMap(tag -> charsetNamedBy(tag).stream())
                .findFirst()
                .orElseGet(() -> Encodings.isUtf8(page, 0, page.length) ? UTF_8 : WESTERN);
        return charset.equals(UTF_8) ? tags : in(new String(page, charset));
    }

    static List<Tag> in(String markup) {
        // jsoup reads <noscript> as a browser without scripts does. With scripts it is raw text, as <noframes> always
        // is.
        String asWithScripts = NOSCRIPT.matcher(markup).replaceAll("$1" + STAND_IN);
        Parser parser = Parser.htmlParser().setMaxDepth(Integer.MAX_VALUE);
        // In SVG a script is an ordinary element, so <script href="a.js"/> must not swallow the markup after it.
        parser.tagSet().valueOf("script", Parser.NamespaceSvg).clear(org.jsoup.parser.Tag.Data);
        List<Tag> tags = new ArrayList<>();
        Jsoup.parse(asWithScripts, parser).filter((node, depth) -> {
            if (node instanceof Element element) {
                if (element.elementIs("template", Parser.NamespaceHtml) && !isShadowRoot(element)) {
                    return FilterResult.SKIP_ENTIRELY;
                }
                tagOf(element).ifPresent(tags::add);
            }
            return FilterResult.CONTINUE;
        });
        return tags;
    }

    private static boolean isShadowRoot(Element template) {
        return ScannedTags.SHADOW_MODES.contains(template.attr("shadowrootmode").toLowerCase(Locale.ROOT));
    }

    private static Optional<Tag> tagOf(Element element) {
        String name = element.normalName();
        boolean isHtml = element.tag().namespace().equals(Parser.NamespaceHtml);
        boolean holdsCode = name.equals("script") || name.equals("style");
        // A base in a shadow root is not the document's.
        if (!Tag.NAMES.contains(name)
                || !(isHtml || holdsCode)
                || (name.equals("base") && element.closest("template") != null)) {
            return Optional.empty();
        }
        Map<String, String> attributes = new HashMap<>();
        element.attributes()
                .forEach(one -> attributes.putIfAbsent(
                        one.getKey().toLowerCase(Locale.ROOT), one.getValue().replace(STAND_IN, "noscript")));
        if (!isHtml && (attributes.containsKey("href") || attributes.containsKey("xlink:href"))) {
            attributes.put("src", attributes.getOrDefault("href", element.attr("xlink:href")));
        }
        String text = !holdsCode ? "" : isHtml ? element.data() : element.wholeOwnText();
        return Optional.of(new Tag(name, attributes, text.replace(STAND_IN, "noscript")));
    }

    private static Optional<Charset> charsetNamedBy(Tag tag) {
        Matcher named = CHARSET.matcher(
                tag.has("charset")
                        ? "charset=" + tag.keyword("charset")
                        : tag.keyword("http-equiv").equals("content-type") ? tag.keyword("content") : "");
        if (!tag.name().equals("meta") || !named.find()) {
            return Optional.empty();
        }
        try {
            // A page whose <meta> could be read is not in UTF-16, whatever that says.
            Charset charset = named.group(1).startsWith("utf") ? UTF_8 : Charset.forName(named.group(1));
            return Optional.of(charset.equals(ISO_8859_1) || charset.name().equals("US-ASCII") ? WESTERN : charset);
        } catch (IllegalArgumentException unknown) {
            return Optional.empty();
        }
    }
}
