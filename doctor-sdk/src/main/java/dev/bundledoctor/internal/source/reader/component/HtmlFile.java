package dev.bundledoctor.internal.source.reader.component;

import dev.bundledoctor.internal.source.reader.markup.Attribute;
import dev.bundledoctor.internal.source.reader.markup.Span;
import dev.bundledoctor.internal.source.reader.markup.Tag;
import dev.bundledoctor.internal.source.reader.markup.TagScanner;
import dev.bundledoctor.internal.source.reader.scope.Outline;
import dev.bundledoctor.internal.source.reader.scope.Scope;
import dev.bundledoctor.js.SourceFile.Script;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the scripts and the event handlers of an HTML page. */
public final class HtmlFile {
    private static final Set<String> RAW_TEXT = Set.of("style", "textarea", "title");
    private static final Pattern SCRIPT_TYPE =
            Pattern.compile("(?i)|module|(?:text|application)/(?:x-)?(?:(?:java|ecma|type)script|babel|jsx)\\b.*");

    private HtmlFile() {}

    public static void read(Outline outline) {
        Embedded embedded = new Embedded(outline, true);
        Scope page = outline.root();
        TagScanner scanner = new TagScanner(outline.document().content());
        while (scanner.hasNext()) {
            if (!scanner.isAtOpeningTag()) {
                scanner.skipText();
                continue;
            }
            Tag tag = scanner.openingTag(false);
            for (Attribute attribute : tag.attributes()) {
                if (attribute.name().text().regionMatches(true, 0, "on", 0, 2)) {
                    attribute.value().ifPresent(code -> embedded.statements(code, page.body()));
                }
            }
            String name = tag.name().text().toLowerCase(Locale.ROOT);
            if (name.equals("script")) {
                Span content = scanner.rawContent(tag);
                if (holdsCode(tag, content)) {
                    Scope scope = tag.text("type").equalsIgnoreCase("module") ? page.module() : page;
                    embedded.script(content, "", Script.Role.MODULE, scope);
                }
            } else if (RAW_TEXT.contains(name)) {
                scanner.rawContent(tag);
            }
        }
    }

    /** A script element may also hold data, such as an import map, or nothing at all. */
    static boolean holdsCode(Tag script, Span content) {
        return !content.isBlank()
                && SCRIPT_TYPE.matcher(script.text("type").strip()).matches();
    }
}
