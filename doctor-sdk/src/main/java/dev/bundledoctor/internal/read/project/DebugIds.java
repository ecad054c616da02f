package dev.bundledoctor.internal.read.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bundledoctor.internal.tools.files.LocalPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Angular and Sentry stamp each script with an id after the stats are written, and tsup with its map's name. It is still that build's script. */
final class DebugIds {
    private static final int MOST_BYTES = 1000;

    /** The line breaks around a stamp vary. */
    private static final int SLACK = 4;

    private static final Pattern STAMP = Pattern.compile("/[/*]# debugId=[\\da-fA-F-]{32,36}(?: ?\\*/)?"
            + "|;?!function\\(\\)\\{try\\{[^\\n]{0,300}?_sentryDebugIds[^\\n]{0,300}?}catch\\(\\w\\)\\{}}\\(\\);");

    private static final Pattern MAP_LINK = Pattern.compile("/[/*]# sourceMappingURL=.*");

    private DebugIds() {}

    /** Tells whether a file has the length in the stats, but for stamps. */
    static boolean explain(Path file, long statedSize) {
        long added = LocalPaths.sizeOf(file) - statedSize;
        if (added <= 0 || added > MOST_BYTES) {
            return false;
        }
        try {
            String text = Files.readString(file, ISO_8859_1);
            long ids = lengthOf(STAMP, text);
            long link = lengthOf(MAP_LINK, text.substring(Math.max(0, text.length() - MOST_BYTES)));
            return LongStream.of(ids, link, ids + link)
                    .anyMatch(stamped -> stamped > 0 && added >= stamped && added <= stamped + SLACK);
        } catch (IOException unreadable) {
            return false;
        }
    }

    private static long lengthOf(Pattern pattern, String text) {
        return pattern.matcher(text)
                .results()
                .mapToLong(found -> found.group().length())
                .sum();
    }
}
