package dev.bundledoctor.internal.read.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bundledoctor.internal.tools.files.LocalPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/**
 * Recognises the text that tools add to a script after the stats are written. Angular and Sentry add a debug id, and
 * tsup adds the name of the source map. Such a script still belongs to the build.
 */
final class DebugIds {
    private static final int MOST_BYTES = 1000;

    /** The extra bytes that are allowed for the line breaks around a stamp, which vary. */
    private static final int SLACK = 4;

    private static final Pattern STAMP = Pattern.compile("/[/*]# debugId=[\\da-fA-F-]{32,36}(?: ?\\*/)?"
            + "|;?!function\\(\\)\\{try\\{[^\\n]{0,300}?_sentryDebugIds[^\\n]{0,300}?}catch\\(\\w\\)\\{}}\\(\\);");

    private static final Pattern MAP_LINK = Pattern.compile("/[/*]# sourceMappingURL=.*");

    private DebugIds() {}

    /** Tells whether the stamps in a file explain why it is longer than the stats say. */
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
