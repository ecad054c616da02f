package dev.bundledoctor.internal.source.reader.component;

import dev.bundledoctor.internal.source.reader.markup.Attribute;
import dev.bundledoctor.internal.source.reader.markup.Elements;
import dev.bundledoctor.internal.source.reader.markup.OpenElements;
import dev.bundledoctor.internal.source.reader.markup.Span;
import dev.bundledoctor.internal.source.reader.markup.Tag;
import dev.bundledoctor.internal.source.reader.markup.TagScanner;
import dev.bundledoctor.internal.source.reader.scope.Outline;
import dev.bundledoctor.internal.source.reader.scope.Scope;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.SourceFile.Script;

/** Reads a Svelte component: its two scripts, and the elements of its template. */
public final class SvelteFile {
    private final Embedded embedded;
    private final Elements extents;
    private final Scope module;
    private final Scope instance;
    private final TagScanner scanner;
    private final OpenElements<SvelteContent> open;
    private final SvelteBlocks blocks;
    private final SvelteAttributes attributes;

    private SvelteFile(Outline outline) {
        this.embedded = new Embedded(outline, false);
        this.extents = outline.elements();
        this.module = outline.root().module();
        this.instance = module.instance();
        this.scanner = new TagScanner(outline.document().content());
        this.open = new OpenElements<>(SvelteContent.inside(instance));
        this.blocks = new SvelteBlocks(outline, embedded, open, module);
        this.attributes = new SvelteAttributes(outline, embedded);
    }

    public static void read(Outline outline) {
        SvelteFile file = new SvelteFile(outline);
        Span whole = file.scanner.rest();
        while (file.scanner.hasNext()) {
            file.next();
        }
        if (!file.open.isEmpty()) {
            file.embedded.doubtSpelled(whole, "An element or a block of the template has no end.");
        }
        SvelteReactivity.add(outline, file.instance);
    }

    private void next() {
        if (scanner.isAt("{")) {
            blocks.read(scanner);
        } else if (scanner.isAt("</")) {
            Span name = scanner.closingTag();
            open.close(name.text()).ifPresent(closed -> {
                extents.close(closed.element(), scanner.rest().start());
                referToComponent(name, closed.outer());
            });
        } else if (scanner.isAtOpeningTag()) {
            // The attributes of the component's own scripts are plain text, as in `generics="T extends { id: 1 }"`.
            boolean isOwnScript = open.isEmpty() && scanner.isAtOpeningTag("script");
            element(scanner.openingTag(!isOwnScript));
        } else {
            scanner.skipText();
        }
    }

    private void element(Tag tag) {
        if (tag.is("script") && open.isEmpty()) {
            script(tag, scanner.rawContent(tag));
            return;
        }
        SvelteContent content = readTag(tag);
        String lang = tag.text("lang");
        if (tag.is("script") || tag.is("style")) {
            scanner.rawContent(tag);
        } else if (tag.is("template") && open.isEmpty() && !lang.isEmpty() && !lang.equals("html")) {
            embedded.doubtSpelled(
                    scanner.rawContent(tag), "The template is written in " + lang + ", which cannot be read.");
        } else if (tag.hasContent()) {
            open.open(tag.name().text(), content);
            while (tag.is("textarea") && scanner.hasNext() && !scanner.isAtClosingTag("textarea")) {
                if (scanner.isAt("{")) {
                    blocks.read(scanner);
                } else {
                    scanner.moveTo(scanner.rest().start() + 1);
                }
            }
        }
    }

    /**
     * What a component's {@code let:} declares belongs to its default slot. So neither its own attributes nor a child
     * with a {@code slot} attribute see it.
     */
    private SvelteContent readTag(Tag tag) {
        SvelteContent parent = open.current();
        boolean fillsSlot = tag.has("slot");
        Scope outer = fillsSlot && parent.isComponent() ? parent.outer() : parent.scope();
        boolean isComponent = namesComponent(tag.name()) || tag.is("svelte:component") || tag.is("svelte:self");
        Scope declared = outer.block();
        referToComponent(tag.name(), outer);
        for (Attribute attribute : tag.attributes()) {
            attributes.read(attribute, isComponent && !fillsSlot ? outer : declared, declared);
        }
        return new SvelteContent(outer, declared.block(), isComponent, extents.open(tag));
    }

    private void script(Tag tag, Span content) {
        if (tag.has("src")) {
            embedded.doubtAll(tag.whole(), "The component's script is in another file.");
        }
        if (!HtmlFile.holdsCode(tag, content)) {
            return;
        }
        if (tag.has("module") || tag.text("context").equals("module")) {
            embedded.script(content, tag.text("lang"), Script.Role.MODULE, module);
        } else {
            tag.value("generics").ifPresent(types -> embedded.typeParameters(types, instance));
            embedded.script(content, tag.text("lang"), Script.Role.INSTANCE, instance);
        }
    }

    private void referToComponent(Span tagName, Scope scope) {
        if (namesComponent(tagName)) {
            Span variable = tagName.before(".");
            embedded.reference(variable, variable.text(), Reference.Use.READ, scope);
        }
    }

    private static boolean namesComponent(Span tagName) {
        String name = tagName.text();
        return Character.isUpperCase(name.charAt(0)) || name.contains(".");
    }
}
