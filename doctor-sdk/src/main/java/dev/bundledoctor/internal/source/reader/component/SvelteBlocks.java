package dev.bundledoctor.internal.source.reader.component;

import dev.bundledoctor.internal.source.reader.markup.CodeScanner;
import dev.bundledoctor.internal.source.reader.markup.Elements;
import dev.bundledoctor.internal.source.reader.markup.OpenElements;
import dev.bundledoctor.internal.source.reader.markup.Span;
import dev.bundledoctor.internal.source.reader.markup.TagScanner;
import dev.bundledoctor.internal.source.reader.scope.Outline;
import dev.bundledoctor.internal.source.reader.scope.Scope;
import dev.bundledoctor.js.Variable;
import java.util.List;
import java.util.Optional;

/** Reads what stands between braces in the text of a Svelte template: expressions, blocks and special tags. */
final class SvelteBlocks {
    /** The name under which any block is kept among the open elements. No tag can have it. */
    private static final String BLOCK = "#";

    private final Outline outline;
    private final Embedded embedded;
    private final OpenElements<SvelteContent> open;
    private final Scope module;
    /** The number of the branch whose head is being read. */
    private int branch = Elements.NONE;

    SvelteBlocks(Outline outline, Embedded embedded, OpenElements<SvelteContent> open, Scope module) {
        this.outline = outline;
        this.embedded = embedded;
        this.open = open;
        this.module = module;
    }

    void read(TagScanner scanner) {
        Span whole = scanner.rest();
        Span rest = whole.after("{").withoutLeadingSpace();
        if (rest.startsWith("/") && !rest.startsWith("//") && !rest.startsWith("/*")) {
            scanner.moveTo(rest.before("}").end() + 1);
            endBranch(whole);
            return;
        }
        Span code = scanner.braces().withoutLeadingSpace();
        boolean hasSign = code.startsWith("#") || code.startsWith(":") || code.startsWith("@");
        Span keyword = code.until(
                code.from(code.start() + (hasSign ? 1 : 0)).firstWord().end());
        Span tail = code.from(keyword.end());
        Scope scope = open.current().scope();
        if (keyword.startsWith("#") || keyword.startsWith(":")) {
            branch = outline.elements().open(whole.until(scanner.rest().start()), keyword, tail);
        }
        switch (keyword.text()) {
            case "#if", "#key" -> {
                embedded.expression(tail, scope);
                begin(scope);
            }
            case "#each" -> each(tail, scope);
            case "#await" -> await(tail, scope);
            case "#snippet" -> snippet(tail.trimmed(), scope);
            case ":else" -> {
                Scope outer = endBranch(whole);
                embedded.expression(tail.trimmed().after("if"), outer);
                begin(outer);
            }
            case ":then", ":catch" -> embedded.parameters(tail, begin(endBranch(whole)));
            case "@html", "@render", "@debug" -> embedded.expression(tail, scope);
            case "@const" -> embedded.statements(code.after("@"), scope);
            case "const", "let" -> embedded.statements(code, scope);
            default -> embedded.expression(code, scope);
        }
    }

    /** Opens a block or a branch, and returns the scope for the names in its head. Its content has a scope inside that. */
    private Scope begin(Scope outer) {
        Scope head = outer.block();
        open.open(BLOCK, new SvelteContent(outer, head.block(), false, branch));
        return head;
    }

    /** Closes the branch that ends before some text, and returns the scope around its block. */
    private Scope endBranch(Span after) {
        Optional<SvelteContent> closed = open.close(BLOCK);
        closed.ifPresent(content -> outline.elements().close(content.element(), after.start()));
        return closed.map(SvelteContent::outer).orElse(open.current().scope());
    }

    /** Reads {@code items as item, index (key)}. An earlier {@code as} is TypeScript's, and all but the items may be missing. */
    private void each(Span head, Scope outer) {
        List<Integer> casts = CodeScanner.outerOffsets(head, "as");
        int itemsEnd = casts.isEmpty() ? firstOffset(head, ",") : casts.get(casts.size() - 1);
        Span names = head.from(itemsEnd).after(casts.isEmpty() ? "," : "as");
        int keyStart = firstOffset(names, "(");
        Scope scope = begin(outer);
        embedded.expression(head.until(itemsEnd), outer);
        embedded.parameters(names.until(keyStart), scope);
        embedded.expression(names.from(keyStart), scope);
    }

    /** Reads {@code promise}, {@code promise then value} or {@code promise catch error}. */
    private void await(Span head, Scope outer) {
        Span afterFirstWord = head.trimmed().from(head.trimmed().firstWord().end());
        int end = Math.min(firstOffset(afterFirstWord, "then"), firstOffset(afterFirstWord, "catch"));
        embedded.expression(head.until(end), outer);
        embedded.parameters(head.from(head.from(end).firstWord().end()), begin(outer));
    }

    /** Both scripts can use a snippet that stands at the top of the template, and the module can export it. */
    private void snippet(Span head, Scope outer) {
        Span name = head.firstWord();
        if (!name.isBlank()) {
            outline.addDeclaration(embedded.identifier(name), Variable.Kind.FUNCTION, open.isEmpty() ? module : outer);
        }
        embedded.signature(head.from(name.end()), begin(outer));
    }

    private static int firstOffset(Span code, String token) {
        return CodeScanner.outerOffsets(code, token).stream().findFirst().orElse(code.end());
    }
}
