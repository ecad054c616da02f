package dev.bundledoctor.internal.source.skim;

import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds what a style sheet asks for: {@code @import}, Sass's {@code @use} and {@code @forward}, and {@code url()}. */
public final class StyleImports {
    /**
     * The pattern also matches comments, so that an import inside a comment is skipped. Sass's {@code //} counts as a
     * comment only at the start of a line.
     */
    private static final Pattern REQUEST = Pattern.compile("(?m)(?<![\\w'\"/*])/\\*(?s:.*?)\\*/|^\\h*+//.*"
            + "|@(?:import|use|forward)\\s*+(?<quote>['\"])(?<sheet>.*?)\\k<quote>;?"
            + "|\\burl\\s*+\\(\\s*+(?:(?<mark>['\"])(?<quoted>.*?)\\k<mark>|(?<bare>[^)'\"\\s]++))\\)?");

    private StyleImports() {}

    public static List<WrittenImport> in(Document source) {
        List<WrittenImport> found = new ArrayList<>();
        for (Matcher match = REQUEST.matcher(source.content()); match.find(); ) {
            Range range = new Range(source.positionAt(match.start()), source.positionAt(match.end()));
            WrittenImport.Form form =
                    match.group("sheet") != null ? WrittenImport.Form.STATEMENT : WrittenImport.Form.URL;
            Stream.of("sheet", "quoted", "bare")
                    .map(match::group)
                    .filter(Objects::nonNull)
                    .forEach(request -> found.add(new WrittenImport(form, request, range, Optional.empty())));
        }
        return found;
    }
}
