package dev.bundledoctor.internal.tools.sourcemap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The comment on an asset's last line that names, or holds, its source map.
 *
 * @param start where the comment and the line break before it begin; the file's length if there is none
 */
public record MapLink(int start, String url) {
    private static final int STAMP_BYTES = 60;
    private static final Pattern LAST_STAMP = Pattern.compile("//# debugId=[\\w-]+\\s*$");
    private static final byte[] MARK = "# sourceMappingURL=".getBytes(UTF_8);

    public static MapLink in(byte[] code) {
        int tail = Math.max(0, code.length - STAMP_BYTES);
        Matcher stamp = LAST_STAMP.matcher(new String(code, tail, code.length - tail, ISO_8859_1));
        int end = stamp.find() ? tail + stamp.start() : code.length;
        while (end > 0 && code[end - 1] >= 0 && code[end - 1] <= ' ') {
            end--;
        }
        if (end > 1 && code[end - 2] == '*' && code[end - 1] == '/') {
            end -= code.length > 2 && end > 2 && code[end - 3] == ' ' ? 3 : 2;
        }
        int space = end - 1;
        while (space > 0 && code[space] != ' ' && code[space] != '\n' && code[space] != '"') {
            space--;
        }
        int mark = space - 1;
        if (mark < 2
                || mark + MARK.length > end
                || !Arrays.equals(code, mark, mark + MARK.length, MARK, 0, MARK.length)) {
            return new MapLink(code.length, "");
        }
        int start = mark > 2 && code[mark - 3] == '\n' ? mark - 3 : mark - 2;
        return new MapLink(start, new String(code, mark + MARK.length, end - mark - MARK.length, UTF_8));
    }

    public boolean isInline() {
        return url.startsWith("data:");
    }

    public byte[] inlineMap() throws IOException {
        int comma = url.indexOf(',');
        String payload = url.substring(comma + 1);
        try {
            return url.startsWith("base64,", comma - "base64".length())
                    ? Base64.getDecoder().decode(payload)
                    : URLDecoder.decode(payload.replace("+", "%2B"), UTF_8).getBytes(UTF_8);
        } catch (IllegalArgumentException damaged) {
            throw new IOException("its data URL is damaged", damaged);
        }
    }
}
