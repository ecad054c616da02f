package dev.bundledoctor.internal.source.reader.component;

import dev.bundledoctor.internal.source.reader.markup.Attribute;
import dev.bundledoctor.internal.source.reader.markup.Elements;
import dev.bundledoctor.internal.source.reader.markup.OpenElements;
import dev.bundledoctor.internal.source.reader.markup.Span;
import dev.bundledoctor.internal.source.reader.markup.Tag;
import dev.bundledoctor.internal.source.reader.markup.TagScanner;
import dev.bundledoctor.internal.source.reader.scope.Scope;
import dev.bundledoctor.js.Reference;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the template block of a Vue component, from after its opening tag to after its closing one. */
final class VueTemplate {
    private static final Pattern LOOP_KEYWORD = Pattern.compile("\\s(?:in|of)\\s");

    /**
     * What is known about the content of an element.
     *
     * @param isRaw whether it is under {@code v-pre}, where nothing is code
     * @param isComponent whether its closing tag names a component
     * @param element its number among the template's {@link Elements}
     */
    private record Content(Scope scope, boolean isRaw, boolean isComponent, int element) {}

    private final Embedded embedded;
    private final VueSetupNames setupNames;
    private final TagScanner scanner;
    private final Elements extents;
    private final OpenElements<Content> elements;

    VueTemplate(Embedded embedded, VueSetupNames setupNames, TagScanner scanner, Scope setup, Elements extents) {
        this.extents = extents;
        this.embedded = embedded;
        this.setupNames = setupNames;
        this.scanner = scanner;
        Content content = new Content(setup.block(), false, false, Elements.NONE);
        this.elements = new OpenElements<>(content);
        elements.open("template", content);
    }

    void read() {
        Span whole = scanner.rest();
        while (scanner.hasNext() && !elements.isEmpty()) {
            if (scanner.isAtOpeningTag()) {
                element(scanner.openingTag(false));
            } else if (scanner.isAt("</")) {
                Span name = scanner.closingTag();
                Optional<Content> closed = elements.close(key(name));
                closed.ifPresent(content ->
                        extents.close(content.element(), scanner.rest().start()));
                if (closed.filter(Content::isComponent).isPresent()) {
                    setupNames.component(name);
                }
            } else if (!interpolation()) {
                scanner.skipText();
            }
        }
        if (!elements.isEmpty()) {
            embedded.doubtSpelled(whole, "The template has no end.");
        }
    }

    /** Reads an interpolation if one comes next. As in Vue, it ends at the first two braces, even inside a string. */
    private boolean interpolation() {
        if (!scanner.isAt("{{") || elements.current().isRaw()) {
            return false;
        }
        Span rest = scanner.rest().after("{{");
        int end = rest.source().indexOf("}}", rest.start());
        Span code = end < 0 ? rest : rest.until(end);
        embedded.expression(code, elements.current().scope());
        scanner.moveTo(code.end() + 2);
        return true;
    }

    private void element(Tag tag) {
        Content outer = elements.current();
        Content content = outer.isRaw() || tag.has("v-pre")
                ? new Content(outer.scope(), true, false, Elements.NONE)
                : readTag(tag, outer.scope());
        if (tag.is("script") || tag.is("style")) {
            scanner.rawContent(tag);
        } else if (tag.hasContent()) {
            elements.open(key(tag.name()), content);
            while (tag.is("textarea") && scanner.hasNext() && !scanner.isAtClosingTag("textarea")) {
                if (!interpolation()) {
                    scanner.moveTo(scanner.rest().start() + 1);
                }
            }
        }
    }

    private Content readTag(Tag tag, Scope outer) {
        Scope loop = tag.value("v-for").map(head -> loop(head, outer)).orElse(outer);
        Scope children = loop.block();
        for (Attribute attribute : tag.attributes()) {
            VueDirective.of(attribute)
                    .ifPresentOrElse(
                            directive -> directive(directive, outer, loop, children), () -> plainAttribute(attribute));
        }
        boolean isDynamic = (tag.is("component") || tag.is("Component"))
                && (tag.has("is") || tag.has(":is") || tag.has("v-bind:is"));
        Optional<Span> replacement = tag.value("is").filter(is -> is.startsWith("vue:") && !isDynamic);
        boolean isComponent = !isDynamic
                && replacement.isEmpty()
                && VueTags.isComponent(tag.name().text());
        replacement.ifPresent(is -> setupNames.component(is.after("vue:")));
        if (isComponent) {
            setupNames.component(tag.name());
        }
        return new Content(children, false, isComponent, extents.open(tag));
    }

    /** Reads {@code (item, index) in items}, and returns the scope in which those names are declared. */
    private Scope loop(Span head, Scope outer) {
        Scope loop = outer.block();
        Matcher keyword = LOOP_KEYWORD.matcher(head.text());
        if (!keyword.find()) {
            embedded.unreadable(head);
            return loop;
        }
        Span names = head.until(head.start() + keyword.start()).trimmed();
        if (names.startsWith("(")) {
            embedded.signature(names, loop);
        } else {
            embedded.parameters(names, loop);
        }
        embedded.expression(head.from(head.start() + keyword.end()), outer);
        return loop;
    }

    private void directive(VueDirective directive, Scope outer, Scope loop, Scope children) {
        directive.dynamicArgument().ifPresent(code -> embedded.expression(code, loop));
        Optional<Span> value = directive.value();
        switch (directive.name()) {
            case "for", "else", "once", "cloak" -> {}
            // A condition is tested before a loop on the same element begins.
            case "if", "else-if" -> value.ifPresent(code -> embedded.expression(code, outer));
            case "slot" -> value.ifPresent(patterns -> embedded.parameters(patterns, children));
            case "on" -> value.ifPresent(code -> embedded.handler(code, loop));
            case "model" -> value.ifPresent(code -> embedded.target(code, loop));
            case "bind" ->
                value.ifPresentOrElse(
                        code -> embedded.expression(code, loop),
                        () -> directive
                                .staticArgument()
                                .ifPresent(name -> embedded.reference(
                                        name, Spellings.camelCase(name.text()), Reference.Use.READ, loop)));
            case "show", "html", "text", "memo" -> value.ifPresent(code -> embedded.expression(code, loop));
            default -> {
                setupNames.directive(directive.head());
                value.ifPresent(code -> embedded.expression(code, loop));
            }
        }
    }

    private void plainAttribute(Attribute attribute) {
        String name = attribute.name().text();
        if (name.equals("ref")) {
            attribute.value().ifPresent(setupNames::templateRef);
        } else if (name.equals("slot-scope")) {
            attribute
                    .value()
                    .ifPresent(names -> embedded.doubtSpelled(names, "`slot-scope` declares names only in Vue 2."));
        }
    }

    private static String key(Span name) {
        return name.text().toLowerCase(Locale.ROOT);
    }
}
