package dev.bundledoctor.rules.internal.lazy.edit;

import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Position;
import dev.bundledoctor.js.Range;
import dev.bundledoctor.rule.Suggestion;
import dev.bundledoctor.rules.internal.lazy.code.AngularTemplate;
import dev.bundledoctor.rules.internal.lazy.code.OwnFiles;
import dev.bundledoctor.rules.internal.lazy.code.Taken;
import dev.bundledoctor.rules.internal.lazy.code.Wait;
import java.util.List;

/** Puts an Angular component into a {@code @defer} block, from which the compiler makes an {@code import()}. */
final class DeferBlocks {
    private DeferBlocks() {}

    static List<Suggestion.Fix> around(Taken taken, Wait wait, Style style, OwnFiles files) {
        AngularTemplate template =
                AngularTemplate.importing(wait.use(), files.build()).orElseThrow();
        Document text = template.document();
        // An inline template may stand in double quotes.
        String quote = text.content().startsWith("\"", template.start() - 1) ? "'" : "\"";
        String place = "<div style=" + quote + "height: " + wait.height().orElseThrow() + "px" + quote + "></div>";
        return template.elements(AngularTemplate.tagOf(taken.origin(), files).orElseThrow()).stream()
                .map(element -> {
                    Position start = text.positionAt(element.start());
                    String margin = text.line(start.line()).substring(0, start.column() - 1);
                    String line = margin.isBlank() ? "\n" + margin : " ";
                    String step = margin.isBlank() ? style.indent() : "";
                    return new Suggestion.Fix(
                            text.path(),
                            new Range(start, text.positionAt(element.end())),
                            "@defer (on viewport) {" + line + step
                                    + element.group().replaceAll("\r?\n", "\n" + step) + line + "} @placeholder {"
                                    + line + step + place + line + "}");
                })
                .toList();
    }
}
