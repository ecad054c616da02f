package dev.bundledoctor.internal.source.reader.component;

import dev.bundledoctor.internal.source.reader.markup.Span;
import dev.bundledoctor.internal.source.reader.markup.TagScanner;
import dev.bundledoctor.internal.source.reader.scope.BlindSpot;
import dev.bundledoctor.internal.source.reader.scope.Outline;
import dev.bundledoctor.internal.source.reader.scope.Scope;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Range;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.SourceFile.Doubt;
import dev.bundledoctor.js.SourceFile.Script;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Parses the pieces of code in a component, each in its true place, and adds them to the outline or doubts them. */
final class Embedded {
    private static final String UNREADABLE = "This part of the template cannot be parsed.";
    private static final Pattern ESCAPED_OPERATOR = Pattern.compile("[=<>!&]{0,3}(?:&(?:amp|lt|gt);){1,3}[=<>&]{0,3}");
    private static final Pattern ESCAPED_QUOTE =
            Pattern.compile("&(?:quot|apos|grave|#0*(?:34|39|96)|#[xX]0*(?:22|27|60));");

    private final Outline outline;
    private final Document document;
    private final boolean hasEntities;
    private final boolean isTypeScript;

    /** With {@code hasEntities}, the template's code is HTML text, which may spell an operator as an entity. */
    Embedded(Outline outline, boolean hasEntities) {
        this.outline = outline;
        this.document = outline.document();
        this.hasEntities = hasEntities;
        this.isTypeScript = hasTypeScript(document.content());
    }

    /** Adds a script in the language that its {@code lang} attribute names, which may be none. */
    void script(Span content, String lang, Script.Role role, Scope scope) {
        Node program;
        switch (lang) {
            case "ts", "tsx" -> program = Js.parseEmbedded(document, content.start(), content.text(), lang);
            case "", "js", "jsx", "javascript", "babel", "typescript" ->
                program = parse(content.start(), content.text());
            default -> {
                doubtAll(content, "The script is written in " + lang + ", which cannot be read.");
                return;
            }
        }
        outline.addScript(new Script(program, role), scope);
    }

    void expression(Span code, Scope scope) {
        if (!code.isBlank()) {
            parseExpression(code).ifPresentOrElse(node -> outline.addCode(node, scope), () -> unreadable(code));
        }
    }

    /** Adds an expression that is read and assigned to. */
    void target(Span code, Scope scope) {
        parseExpression(code).ifPresentOrElse(node -> outline.addTarget(node, scope), () -> unreadable(code));
    }

    void statements(Span code, Scope scope) {
        parse("", code, "").ifPresentOrElse(node -> outline.addCode(node, scope), () -> unreadable(code));
    }

    /** Adds an event handler, which may be one expression, such as {@code function () {}}, or statements. */
    void handler(Span code, Scope scope) {
        parseExpression(code)
                .ifPresentOrElse(node -> outline.addCode(node, scope), () -> statements(code, scope.body()));
    }

    /** Declares a list of patterns, such as {@code { id }, index}. */
    void parameters(Span list, Scope scope) {
        arrowHead("(", list, "\n)", scope);
    }

    /** Declares a list of type parameters, such as {@code T extends Item, U}. */
    void typeParameters(Span list, Scope scope) {
        arrowHead("<", list, "\n>()", scope);
    }

    /** Declares what follows the name of a function, such as {@code <T>(item: T)}. */
    void signature(Span signature, Scope scope) {
        arrowHead("", signature.trimmed(), "", scope);
    }

    /** Returns an identifier that covers a word of markup, even one such as {@code my-list}. */
    Node identifier(Span word) {
        return Js.parseEmbedded(document, word.start(), "_".repeat(word.end() - word.start()), "js")
                .children()
                .get(0)
                .children()
                .get(0);
    }

    /** Adds a reference that a word of markup makes to a name. */
    void reference(Span word, String name, Reference.Use use, Scope scope) {
        if (!word.isBlank()) {
            outline.afterWalk(() -> outline.addReference(markupReference(word, name, use), scope));
        }
    }

    Reference markupReference(Span word, String name, Reference.Use use) {
        return new Reference(name, identifier(word), use, Reference.Place.MARKUP);
    }

    void unreadable(Span code) {
        doubtSpelled(code, UNREADABLE);
    }

    /** Adds a doubt about the names that a text spells. */
    void doubtSpelled(Span place, String reason) {
        doubt(place, reason, Spellings.anyIn(place.text()));
    }

    void doubt(Span place, String reason, Set<String> names) {
        outline.addBlindSpot(new BlindSpot(doubtAt(place, reason), Optional.of(names)));
    }

    void doubtAll(Span place, String reason) {
        outline.addBlindSpot(new BlindSpot(doubtAt(place, reason), Optional.empty()));
    }

    private Doubt doubtAt(Span place, String reason) {
        return new Doubt(new Range(document.positionAt(place.start()), document.positionAt(place.end())), reason);
    }

    private void arrowHead(String before, Span code, String after, Scope scope) {
        parse(before, code, after + "=>0")
                .flatMap(Embedded::onlyChild)
                .flatMap(Embedded::onlyChild)
                .filter(node -> node.is("arrow_function"))
                .ifPresentOrElse(arrow -> outline.addParameters(arrow, scope), () -> unreadable(code));
    }

    private Optional<Node> parseExpression(Span code) {
        return parse("(", code, "\n)")
                .flatMap(Embedded::onlyChild)
                .flatMap(Embedded::onlyChild)
                .filter(node -> node.is("parenthesized_expression"));
    }

    private Optional<Node> parse(String before, Span code, String after) {
        String text = code.text();
        if (hasEntities && text.contains("&")) {
            if (ESCAPED_QUOTE.matcher(text).find()) {
                return Optional.empty();
            }
            text = ESCAPED_OPERATOR.matcher(text).replaceAll(operator -> unescaped(operator.group()));
        }
        return Optional.of(parse(code.start() - before.length(), before + text + after))
                .filter(program -> !program.hasError());
    }

    /** A project's settings can make TypeScript the language of code that does not say so. */
    private Node parse(int offset, String code) {
        Node first = Js.parseEmbedded(document, offset, code, isTypeScript ? "ts" : "js");
        if (!first.hasError()) {
            return first;
        }
        Node second = Js.parseEmbedded(document, offset, code, isTypeScript ? "js" : "ts");
        return second.hasError() ? first : second;
    }

    /** A script, which may come after the template, decides whether {@code a<b>(c)} is a call or two comparisons. */
    private static boolean hasTypeScript(String text) {
        TagScanner scanner = new TagScanner(text);
        while (scanner.hasNext()) {
            if (!scanner.isAtOpeningTag("script")) {
                scanner.skipText();
            } else if (Set.of("ts", "tsx", "typescript")
                    .contains(scanner.openingTag(false).text("lang"))) {
                return true;
            }
        }
        return false;
    }

    /** Pads the operator to the length that it had, so that the code after it keeps its offsets. */
    private static String unescaped(String operator) {
        String plain = operator.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
        return plain + " ".repeat(operator.length() - plain.length());
    }

    private static Optional<Node> onlyChild(Node node) {
        List<Node> children = node.children();
        return children.size() == 1 ? Optional.of(children.get(0)) : Optional.empty();
    }
}
