package dev.bundledoctor.internal.source.reader.component;

import dev.bundledoctor.internal.source.reader.markup.Span;
import dev.bundledoctor.internal.source.reader.markup.Tag;
import dev.bundledoctor.internal.source.reader.markup.TagScanner;
import dev.bundledoctor.internal.source.reader.scope.Outline;
import dev.bundledoctor.internal.source.reader.scope.Scope;
import dev.bundledoctor.js.SourceFile.Script;
import java.util.ArrayList;
import java.util.List;

/** Reads the blocks of a Vue component. */
public final class VueFile {
    private record ScriptBlock(Tag tag, Span content) {}

    private final Outline outline;
    private final Embedded embedded;
    private final Scope module;
    private final Scope setup;
    private final TagScanner scanner;
    private final List<ScriptBlock> scripts = new ArrayList<>();

    private VueFile(Outline outline) {
        this.outline = outline;
        this.embedded = new Embedded(outline, true);
        this.module = outline.root().module();
        this.setup = module.instance();
        this.scanner = new TagScanner(outline.document().content());
    }

    public static void read(Outline outline) {
        VueFile file = new VueFile(outline);
        while (file.scanner.hasNext()) {
            if (file.scanner.isAtOpeningTag()) {
                file.block(file.scanner.openingTag(false));
            } else {
                file.scanner.skipText();
            }
        }
        file.addScripts();
    }

    private void block(Tag tag) {
        String lang = tag.text("lang");
        if (tag.has("src") && (tag.is("script") || tag.is("template"))) {
            embedded.doubtAll(tag.whole(), "The component's " + tag.name().text() + " is in another file.");
        }
        if (tag.is("template") && tag.hasContent() && (lang.isEmpty() || lang.equals("html"))) {
            new VueTemplate(embedded, new VueSetupNames(outline, embedded, setup), scanner, setup, outline.elements())
                    .read();
            return;
        }
        Span content = scanner.rawContent(tag);
        if (tag.is("script")) {
            scripts.add(new ScriptBlock(tag, content));
        } else if (tag.is("style")) {
            VueStyle.expressionsIn(content).forEach(code -> embedded.expression(code, setup));
        } else if (tag.is("template") && !content.isBlank()) {
            embedded.doubtSpelled(content, "The template is written in " + lang + ", which cannot be read.");
        }
    }

    /** The template sees the variables of a plain script only if there is a {@code <script setup>} beside it. */
    private void addScripts() {
        boolean hasSetup = scripts.stream().anyMatch(script -> script.tag().has("setup"));
        for (ScriptBlock script : scripts) {
            Tag tag = script.tag();
            if (tag.has("setup")) {
                tag.value("generic").ifPresent(types -> embedded.typeParameters(types, setup));
                embedded.script(script.content(), tag.text("lang"), Script.Role.INSTANCE, setup);
            } else {
                Scope scope = hasSetup ? module : outline.root().module();
                embedded.script(script.content(), tag.text("lang"), Script.Role.MODULE, scope);
            }
        }
    }
}
