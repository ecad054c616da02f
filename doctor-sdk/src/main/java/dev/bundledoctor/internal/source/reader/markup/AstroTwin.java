package dev.bundledoctor.internal.source.reader.markup;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Turns an Astro template into one TypeScript expression of the same length, so that its code keeps its offsets.
 * Markup in Astro's expressions is HTML and not JSX, so no grammar at hand reads it. Here each run of markup becomes a
 * chain of calls, whose arguments are its components and expressions:
 *
 * <pre>
 * &lt;ul&gt;{items.map((item) =&gt; &lt;Row {item} /&gt;)}&lt;/ul&gt;
 * 0   (items.map((item) =&gt; (Row)(item)   ))
 * </pre>
 */
public final class AstroTwin {
    /** A script element and its content. */
    public record ScriptElement(Tag tag, Span content) {}

    /** A part of the template that has begun and not ended. Each call of {@code step} reads a little more of it. */
    private interface Part {
        void step();
    }

    private final String text;
    private final char[] twin;
    private final TagScanner scanner;
    private final Deque<Part> parts = new ArrayDeque<>();
    private final List<Integer> markupNames = new ArrayList<>();
    private final List<ScriptElement> scripts = new ArrayList<>();

    /** Reads the template, which runs to the end of its file. */
    public AstroTwin(Span template) {
        text = template.source();
        twin = " ".repeat(text.length() + 1).toCharArray();
        scanner = new TagScanner(text);
        scanner.moveTo(template.start());
        parts.push(new Markup());
        while (scanner.hasNext()) {
            parts.getFirst().step();
        }
    }

    /** Returns the code for all of the file, to be put after a value that its first brackets can call. */
    public String code() {
        return new String(twin);
    }

    /** Tells whether every tag and expression was closed. If not, some code may have been taken for text. */
    public boolean isComplete() {
        return parts.size() == 1;
    }

    /** Returns the offsets of the names of components and of shorthand attributes. */
    public List<Integer> markupNames() {
        return markupNames;
    }

    public List<ScriptElement> scripts() {
        return scripts;
    }

    private int position() {
        return scanner.rest().start();
    }

    private void beginExpression() {
        twin[position()] = '(';
        scanner.moveTo(position() + 1);
        parts.push(new Code(false));
    }

    private void copy(int start, int end) {
        text.getChars(start, end, twin, start);
    }

    private void keepIfComponent(Span name) {
        String tag = name.text();
        if (!tag.isEmpty() && !tag.contains("-") && (Character.isUpperCase(tag.charAt(0)) || tag.contains("."))) {
            twin[name.start() - 1] = '(';
            copy(name.start(), name.end());
            twin[name.end()] = ')';
            markupNames.add(name.start());
        }
    }

    private boolean isAtMarkup() {
        return scanner.isAtOpeningTag() || scanner.isAt("<>") || scanner.isAt("<!--");
    }

    /** Text and elements: the whole template, or a run of elements inside an expression. */
    private final class Markup implements Part {
        private int depth;

        @Override
        public void step() {
            if (scanner.isAt("{")) {
                beginExpression();
            } else if (scanner.isAt("</")) {
                Span name = scanner.closingTag();
                keepIfComponent(name);
                depth -= Tag.isVoid(name.text()) ? 0 : 1;
                endIfClosed();
            } else if (scanner.isAtOpeningTag() || scanner.isAt("<>")) {
                parts.push(new OpeningTag(this));
            } else {
                scanner.skipText();
                endIfClosed();
            }
        }

        /** In an expression, markup ends with its last element, unless another follows: Astro needs no fragment. */
        void endIfClosed() {
            if (depth <= 0 && parts.size() > 1) {
                int end = position();
                scanner.skipSpaces();
                if (!isAtMarkup() && !scanner.isAt("{")) {
                    // A line break here may end a statement that has no semicolon.
                    copy(end, position());
                    parts.pop();
                }
            }
        }
    }

    /** The attributes of a tag. */
    private final class OpeningTag implements Part {
        private final Markup owner;
        private final Span whole = scanner.rest();
        private final Span name;
        private final List<Attribute> attributes = new ArrayList<>();

        OpeningTag(Markup owner) {
            this.owner = owner;
            scanner.moveTo(position() + 1);
            name = scanner.name();
            keepIfComponent(name);
        }

        @Override
        public void step() {
            if (scanner.isAt(">") || scanner.isAt("/>")) {
                end();
            } else if (scanner.isAt("{")) {
                markupNames.add(position() + 1);
                beginExpression();
            } else if (Character.isWhitespace(text.charAt(position())) || scanner.isAt("/")) {
                scanner.moveTo(position() + 1);
            } else {
                attribute();
            }
        }

        private void attribute() {
            Span attributeName = scanner.attributeName();
            Optional<Span> value = Optional.empty();
            if (scanner.skipEquals()) {
                if (scanner.isAt("{")) {
                    beginExpression();
                } else if (scanner.isAt("`")) {
                    parts.push(new Code(true));
                } else {
                    value = Optional.of(scanner.value(false, new ArrayList<>()));
                }
            }
            attributes.add(new Attribute(attributeName, value, List.of()));
        }

        private void end() {
            boolean isSelfClosing = scanner.isAt("/>");
            scanner.moveTo(position() + (isSelfClosing ? 2 : 1));
            Tag tag = new Tag(whole.until(position()), name, attributes, isSelfClosing);
            parts.pop();
            if (tag.is("script")) {
                scripts.add(new ScriptElement(tag, scanner.rawContent(tag)));
            } else if (tag.is("style") || tag.has("is:raw")) {
                Span content = scanner.rawContent(tag);
                if (tag.hasContent() && text.startsWith("</" + name.text(), content.end())) {
                    int closingName = content.end() + 2;
                    keepIfComponent(new Span(
                            text, closingName, closingName + name.text().length()));
                }
            } else if (tag.hasContent()) {
                owner.depth++;
            }
            owner.endIfClosed();
        }
    }

    /** The code between braces, or a template literal that is an attribute's value. */
    private final class Code implements Part {
        private final CodeScanner code = new CodeScanner(text, position());
        private final boolean isLiteral;

        Code(boolean isLiteral) {
            this.isLiteral = isLiteral;
        }

        @Override
        public void step() {
            int start = position();
            if (code.position() != start) {
                code.resumeAt(start);
            }
            if (code.isAtOuter("}")) {
                twin[start] = ')';
                scanner.moveTo(start + 1);
                parts.pop();
            } else if (code.expectsValue() && isAtMarkup()) {
                twin[start] = '0';
                parts.push(new Markup());
            } else {
                code.advance();
                copy(start, code.position());
                scanner.moveTo(code.position());
                if (isLiteral && !code.isInBrackets()) {
                    parts.pop();
                }
            }
        }
    }
}
