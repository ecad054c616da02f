package dev.bundledoctor.rules.internal.lazy.edit;

import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Position;
import dev.bundledoctor.rules.internal.advice.ImportEditor;
import java.util.Comparator;
import java.util.regex.Pattern;

/** How a file is formatted, so that new code looks like the code around it. */
record Style(
        Document text, Js.Import model, String indent, boolean spacesBraces, boolean endsListsWithComma, int width) {
    /** Prettier's default, and the next width that is common. */
    private static final int NARROW = 80;

    private static final int WIDE = 120;

    static Style of(Document text, Js.Import model) {
        String code = text.content();
        String indent = Pattern.compile("(?m)^(\\t| {2,4})(?=[^\\s*])")
                .matcher(code)
                .results()
                .map(found -> found.group(1))
                .min(Comparator.comparingInt(String::length))
                .orElse("  ");
        // A formatter leaves a long line only where it cannot break one, as in a string.
        boolean isWide = code.lines().anyMatch(line -> line.length() > NARROW && !line.matches(".*(['\"`]|//|/\\*).*"));
        return new Style(
                text,
                model,
                indent,
                !code.matches("(?s).*import \\{\\w.*"),
                !Pattern.compile("[\\w'\"]\\r?\\n\\s*[}\\]] from").matcher(code).find(),
                isWide ? WIDE : NARROW);
    }

    String quoted(String request) {
        String quote = model.node().field("source").orElseThrow().text().substring(0, 1);
        return quote + request.replace(quote, "\\" + quote) + quote;
    }

    String call(String request) {
        return "import(" + quoted(request) + ")";
    }

    String statement(String code) {
        return ImportEditor.statementLike(model, code);
    }

    String braces(String inside) {
        return spacesBraces ? "{ " + inside + " }" : "{" + inside + "}";
    }

    String comma() {
        return endsListsWithComma ? "," : "";
    }

    boolean fits(String line) {
        return line.length() <= width;
    }

    /** Returns the spaces at the start of the line on which a node starts. */
    String marginOf(Node node) {
        return marginAt(node.startOffset());
    }

    String marginAt(int offset) {
        String line = text.line(text.positionAt(offset).line());
        return line.substring(0, line.length() - line.stripLeading().length());
    }

    /** Returns what stands before an offset on its line, without the margin. */
    String before(int offset) {
        return text.content().substring(lineStart(offset), offset).stripLeading();
    }

    /** Returns what stands after an offset on its line. */
    String after(int offset) {
        return text.line(text.positionAt(offset).line())
                .substring(offset - lineStart(offset))
                .strip();
    }

    int lineStart(int offset) {
        return text.offsetAt(new Position(text.positionAt(offset).line(), 1));
    }
}
