package dev.bundledoctor.internal.source.reader;

import dev.bundledoctor.internal.source.reader.component.AstroFile;
import dev.bundledoctor.internal.source.reader.component.HtmlFile;
import dev.bundledoctor.internal.source.reader.component.SvelteFile;
import dev.bundledoctor.internal.source.reader.component.VueFile;
import dev.bundledoctor.internal.source.reader.scope.Outline;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.SourceFile;
import dev.bundledoctor.js.SourceFile.Script;
import java.util.Optional;

/** Reads a file in the language that its extension names. */
public final class SourceReader {
    private SourceReader() {}

    /** Parses a script or a component. Any other file, such as a style sheet, gives nothing. */
    public static Optional<SourceFile> read(Document document) {
        Outline outline = new Outline(document);
        String path = document.path();
        switch (path.substring(path.lastIndexOf('.') + 1)) {
            case "js", "jsx", "mjs", "cjs", "mjsx", "cjsx", "ts", "tsx", "mts", "cts", "mtsx", "ctsx" ->
                outline.addScript(
                        new Script(Js.parse(document), Script.Role.MODULE),
                        outline.root().module());
            case "vue" -> VueFile.read(outline);
            case "svelte" -> SvelteFile.read(outline);
            case "astro" -> AstroFile.read(outline);
            case "html" -> HtmlFile.read(outline);
            default -> {
                return Optional.empty();
            }
        }
        return Optional.of(new ParsedFile(outline));
    }
}
