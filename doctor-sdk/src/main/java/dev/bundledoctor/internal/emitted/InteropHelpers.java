package dev.bundledoctor.internal.emitted;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bundledoctor.internal.emitted.compress.Cuts;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the functions that esbuild and Rolldown put at the top of a file, so that ES modules can import CommonJS. */
public final class InteropHelpers {
    /**
     * Chosen for speed. The helpers come after the file's imports and before every module, so only the start of a file
     * is searched.
     */
    private static final int MOST_OFFSET = 8000;

    private static final Pattern SHAPE =
            Pattern.compile("= ?Object\\.(create|getOwnPropertyDescriptor|getOwnPropertyNames|getPrototypeOf)\\W*$"
                    + "|\\{ ?exports: ?\\{} ?}|\\.__esModule|for ?\\(let \\S+ of [^{]*\\{ ?get:");

    private InteropHelpers() {}

    /** Returns the helpers' declarations. They are recognised by their shape, in stretches that no module owns. */
    public static List<Cuts.Cut> among(List<Cuts.Cut> stretches, byte[] code) {
        List<Cuts.Cut> helpers = new ArrayList<>();
        for (Cuts.Cut stretch : stretches) {
            int start = stretch.start();
            int end = Math.min(stretch.end(), MOST_OFFSET);
            for (int at = start, depth = 0; at < end; at++) {
                depth += "([{".indexOf(code[at]) >= 0 ? 1 : ")]}".indexOf(code[at]) >= 0 ? -1 : 0;
                if (at == end - 1 || (depth == 0 && ",;".indexOf(code[at]) >= 0)) {
                    if (SHAPE.matcher(new String(code, start, at + 1 - start, ISO_8859_1))
                            .find()) {
                        helpers.add(new Cuts.Cut(start, at + 1));
                    }
                    start = at + 1;
                }
            }
        }
        return helpers;
    }
}
