package dev.bundledoctor.internal.source.texts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.bundledoctor.internal.tools.sourcemap.MapLink;
import dev.bundledoctor.internal.tools.sourcemap.Origins;
import dev.bundledoctor.internal.tools.sourcemap.SourceMap;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Range;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Takes a range in a loader's output back to the source. */
final class SourceRanges {
    private static final int LONGEST_SEARCHED = 2000;

    private SourceRanges() {}

    static Optional<Range> map(Document code, Optional<String> separateMap, Optional<Document> source, Range range) {
        try {
            MapLink link = MapLink.in(code.content().getBytes(UTF_8));
            if (separateMap.isPresent() || link.isInline()) {
                byte[] json = separateMap.isPresent() ? separateMap.get().getBytes(UTF_8) : link.inlineMap();
                return new Origins(SourceMap.read(new ByteArrayInputStream(json), false)).rangeOf(range);
            }
        } catch (IOException damaged) {
            return Optional.empty();
        }
        return source.flatMap(original -> byText(code, original, range));
    }

    /**
     * Maps a range by searching for its text, for a loader that gave no source map. If the text occurs equally often in
     * the loader's output and in the source, its nth occurrence in the output is taken to be the nth in the source.
     */
    private static Optional<Range> byText(Document code, Document source, Range range) {
        if (code.content().equals(source.content())) {
            return Optional.of(range);
        }
        String text = code.text(range);
        if (text.isBlank() || text.length() > LONGEST_SEARCHED) {
            return Optional.empty();
        }
        Pattern loosely = Pattern.compile(Pattern.compile("\\w+|\\S")
                .matcher(text)
                .results()
                .map(token -> token.group().matches("['\"]") ? "['\"]" : Pattern.quote(token.group()))
                .collect(joining("\\s*")));
        List<Integer> inCode = loosely.matcher(code.content())
                .results()
                .map(found -> found.start())
                .toList();
        List<Range> inSource = loosely.matcher(source.content())
                .results()
                .map(found -> new Range(source.positionAt(found.start()), source.positionAt(found.end())))
                .toList();
        int nth = inCode.indexOf(code.offsetAt(range.start()));
        return nth >= 0 && inCode.size() == inSource.size() ? Optional.of(inSource.get(nth)) : Optional.empty();
    }
}
