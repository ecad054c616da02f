package dev.bundledoctor.internal.source.reader.component;

import dev.bundledoctor.internal.source.reader.markup.AstroTwin;
import dev.bundledoctor.internal.source.reader.markup.CodeScanner;
import dev.bundledoctor.internal.source.reader.markup.Span;
import dev.bundledoctor.internal.source.reader.markup.Tag;
import dev.bundledoctor.internal.source.reader.markup.TagScanner;
import dev.bundledoctor.internal.source.reader.scope.Outline;
import dev.bundledoctor.internal.source.reader.scope.Scope;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.SourceFile.Script;

/** Reads an Astro component. Its template sees the frontmatter, and its scripts, which the browser runs, see neither. */
public final class AstroFile {
    private static final String FENCE = "---";

    private final Outline outline;
    private final Embedded embedded;
    private final Scope component;

    private AstroFile(Outline outline) {
        this.outline = outline;
        this.embedded = new Embedded(outline, false);
        this.component = outline.root().module();
    }

    public static void read(Outline outline) {
        AstroFile file = new AstroFile(outline);
        file.template(file.frontmatter(outline.document().content()));
    }

    /** Reads the frontmatter if there is one, and returns the rest of the file. */
    private Span frontmatter(String text) {
        TagScanner scanner = new TagScanner(text);
        Span whole = scanner.rest();
        while (scanner.hasNext() && !scanner.isAt(FENCE) && !scanner.isAtOpeningTag() && !scanner.isAt("{")) {
            scanner.skipText();
        }
        if (!scanner.isAt(FENCE)) {
            return whole;
        }
        Span rest = scanner.rest().after(FENCE);
        CodeScanner code = new CodeScanner(text, rest.start());
        while (code.hasNext() && !text.startsWith(FENCE, code.position())) {
            code.advance();
        }
        embedded.script(rest.until(code.position()), "ts", Script.Role.FRONTMATTER, component);
        return rest.from(code.position() + FENCE.length());
    }

    private void template(Span template) {
        AstroTwin twin = new AstroTwin(template);
        Node program = Js.parseEmbedded(outline.document(), -1, "0" + twin.code(), "ts");
        if (program.hasError() || !twin.isComplete()) {
            embedded.unreadable(template);
        } else {
            twin.markupNames().forEach(outline::markAsMarkup);
            outline.addCode(program, component);
        }
        Scope page = outline.root().page();
        for (AstroTwin.ScriptElement script : twin.scripts()) {
            Tag tag = script.tag();
            // Astro bundles a script that has no attributes, as TypeScript. It leaves any other in the page as it is.
            boolean isBundled = tag.attributes().isEmpty();
            boolean isModule =
                    isBundled || tag.has("define:vars") || tag.text("type").equals("module");
            if (HtmlFile.holdsCode(tag, script.content())) {
                embedded.script(
                        script.content(), isBundled ? "ts" : "", Script.Role.MODULE, isModule ? page.module() : page);
            }
        }
    }
}
