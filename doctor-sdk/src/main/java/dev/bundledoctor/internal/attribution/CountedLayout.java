package dev.bundledoctor.internal.attribution;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bundledoctor.internal.tools.sourcemap.MapLink;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Places the modules of a file whose bytes the bundler has counted. */
final class CountedLayout {
    /** What a bundler writes after the last module. */
    private static final List<String> TAILS = List.of("/*! Bundled license information", "export{", "\nexport {");

    private static final Pattern MODULE_COMMENT = Pattern.compile("(?m)^ *// \\S+\\.\\w+$");
    /**
     * Chosen for speed. Only so many bytes at the end of a file are searched for its exports and its licence comments.
     */
    private static final int MOST_TAIL_BYTES = 100_000;

    private CountedLayout() {}

    /**
     * Lays the modules out one after another, in the order of {@code counted}, with the bundler's own code before and
     * after them. Returns nothing if the bundler wrote a comment above each module, as its code then lies between them.
     */
    static Optional<Layout> of(Map<Integer, Long> counted, Shares shares, byte[] code) {
        int glue = (int) Math.max(
                0,
                code.length
                        - counted.values().stream().mapToLong(Long::longValue).sum());
        if (MODULE_COMMENT
                .matcher(new String(code, 0, Math.min(code.length, glue + 1), ISO_8859_1))
                .find()) {
            return Optional.empty();
        }
        int window = Math.min(glue, MOST_TAIL_BYTES);
        String last = new String(code, code.length - window, window, ISO_8859_1);
        int tail = TAILS.stream()
                .mapToInt(last::lastIndexOf)
                .filter(at -> at >= 0)
                .map(at -> window - at)
                .max()
                .orElse(Math.min(glue, code.length - MapLink.in(code).start()));
        Layout.Builder places = new Layout.Builder();
        places.add(glue - tail, Layout.NOBODY);
        counted.forEach((module, bytes) -> places.add((int) Math.min(code.length, places.end() + bytes), module));
        places.add(code.length, Layout.NOBODY);
        return Optional.of(places.build(shares));
    }
}
