package dev.bundledoctor.internal.tools.sourcemap;

import dev.bundledoctor.internal.tools.support.IntList;
import dev.bundledoctor.js.Position;
import dev.bundledoctor.js.Range;
import java.io.IOException;
import java.util.Optional;

/** Looks up where a place in generated code came from. */
public final class Origins {
    /** A place in one of the map's sources. */
    public record Origin(int source, Position position) {}

    private final IntList lines = new IntList();
    private final IntList columns = new IntList();
    private final IntList sources = new IntList();
    private final IntList sourceLines = new IntList();
    private final IntList sourceColumns = new IntList();

    public Origins(SourceMap map) throws IOException {
        map.forEachSegment((line, column, source, sourceLine, sourceColumn) -> {
            lines.add(line + 1);
            columns.add(column + 1);
            sources.add(source);
            sourceLines.add(sourceLine + 1);
            sourceColumns.add(sourceColumn + 1);
        });
    }

    /** Returns the origin of the segment that covers a place, if that segment has one. */
    public Optional<Origin> at(Position place) {
        return originOf(segmentAt(place), place.line(), 0);
    }

    /** Returns the source range of a range that comes from one source. */
    public Optional<Range> rangeOf(Range range) {
        int last = segmentAt(range.end());
        boolean endsAtSegment = last >= 0
                && lines.get(last) == range.end().line()
                && columns.get(last) == range.end().column();
        Optional<Origin> end = originOf(
                last,
                range.end().line(),
                endsAtSegment || last < 0 ? 0 : range.end().column() - columns.get(last));
        return at(range.start())
                .map(start -> new Range(
                        start.position(),
                        end.filter(found -> found.source() == start.source()
                                        && found.position().compareTo(start.position()) > 0)
                                .orElse(start)
                                .position()));
    }

    private Optional<Origin> originOf(int segment, int line, int columnsOn) {
        if (segment < 0
                || lines.get(segment) != line
                || sources.get(segment) < 0
                || sourceLines.get(segment) < 1
                || sourceColumns.get(segment) < 1) {
            return Optional.empty();
        }
        return Optional.of(new Origin(
                sources.get(segment), new Position(sourceLines.get(segment), sourceColumns.get(segment) + columnsOn)));
    }

    private int segmentAt(Position place) {
        int low = 0;
        int high = lines.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (lines.get(middle) < place.line()
                    || (lines.get(middle) == place.line() && columns.get(middle) <= place.column())) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low - 1;
    }
}
