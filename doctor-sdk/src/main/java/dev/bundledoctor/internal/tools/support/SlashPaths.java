package dev.bundledoctor.internal.tools.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Paths as stats spell them. They come from any system, so this machine's {@code Path} cannot parse them. */
public final class SlashPaths {
    private SlashPaths() {}

    /** Uses {@code /} and an upper-case drive letter, and resolves {@code .} and {@code ..}. */
    public static String normalize(String path) {
        String slashed = path.replace('\\', '/');
        if (slashed.startsWith("//?/")) {
            slashed = slashed.substring(4);
        }
        if (hasDrive(slashed)) {
            slashed = Character.toUpperCase(slashed.charAt(0)) + slashed.substring(1);
        }
        if (isPlain(slashed)) {
            return slashed;
        }
        if (slashed.startsWith("./") && !slashed.startsWith("/", 2) && isPlain(slashed.substring(2))) {
            return slashed.substring(2);
        }
        int up = leadingParents(slashed);
        if (up > 0 && isPlain(slashed.substring(up)) && !slashed.startsWith("/", up)) {
            return slashed;
        }
        List<String> kept = new ArrayList<>();
        for (String segment : segments(slashed)) {
            if (segment.equals("..")
                    && !kept.isEmpty()
                    && !kept.get(kept.size() - 1).equals("..")) {
                kept.remove(kept.size() - 1);
            } else if (!segment.equals(".")) {
                kept.add(segment);
            }
        }
        return (slashed.startsWith("/") ? "/" : "") + String.join("/", kept);
    }

    public static boolean isAbsolute(String path) {
        return path.startsWith("/") || path.startsWith("\\") || hasDrive(path);
    }

    /** Returns {@code path} as seen from {@code base}; one on another drive stays absolute. Both are normalized. */
    public static String relativize(String base, String path) {
        if (path.startsWith(base) && path.startsWith("/", base.length())) {
            return path.substring(base.length() + 1);
        }
        List<String> from = segments(base);
        List<String> to = segments(path);
        int shared = 0;
        while (shared < from.size() && shared < to.size() && from.get(shared).equals(to.get(shared))) {
            shared++;
        }
        if (shared == 0 && (hasDrive(base) || hasDrive(path))) {
            return path;
        }
        return normalize("../".repeat(from.size() - shared) + String.join("/", to.subList(shared, to.size())));
    }

    public static String join(String folder, String path) {
        // Resolving a leading "../" against the folder first avoids splitting the whole path into segments.
        String last = path.startsWith("../") ? fileName(folder) : "";
        if (!last.isEmpty()
                && !last.endsWith(".")
                && !last.contains("\\")
                && !isAbsolute(folder)
                && !isAbsolute(path.substring("../".length()))) {
            return join(parent(folder), path.substring("../".length()));
        }
        return normalize(folder.isEmpty() || isAbsolute(path) ? path : folder + "/" + path);
    }

    public static String parent(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    public static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /**
     * Decodes a URL's percent escapes. A text with a stray percent sign was never escaped, and is returned unchanged.
     */
    public static String decoded(String url) {
        try {
            return url.indexOf('%') < 0 ? url : URLDecoder.decode(url.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException plain) {
            return url;
        }
    }

    /**
     * Tells whether a name may be more than a path: bundlers add schemes, loaders, queries and attributes with these
     * marks.
     */
    public static boolean hasMarks(String name) {
        for (int at = 0; at < name.length(); at++) {
            char next = name.charAt(at);
            if (next > 'z' || next == '!' || next == '#' || (next >= ':' && next <= '?')) {
                return true;
            }
        }
        return false;
    }

    public static String withoutQuery(String name) {
        int query = name.indexOf('?');
        return query < 0 ? name : name.substring(0, query);
    }

    /** Returns the lower-case extension, without its dot or a query. */
    public static String extension(String name) {
        String file = fileName(withoutQuery(name));
        int dot = file.lastIndexOf('.');
        return dot < 0 ? "" : file.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    public static List<String> segments(String path) {
        List<String> segments = new ArrayList<>(Arrays.asList(path.split("/", -1)));
        segments.removeIf(String::isEmpty);
        return segments;
    }

    /**
     * Returns the length of the run of {@code ../} at the start of a path. Most paths in a source map have such a run.
     */
    private static int leadingParents(String path) {
        int length = 0;
        while (path.startsWith("../", length)) {
            length += "../".length();
        }
        return length;
    }

    /** Tells whether no segment of a path is empty or ends in a dot. A leading slash is allowed. */
    private static boolean isPlain(String path) {
        char before = 0;
        for (int at = 0; at < path.length(); at++) {
            char next = path.charAt(at);
            if (next == '/' && (before == '.' || before == '/')) {
                return false;
            }
            before = next;
        }
        return before != '.' && before != '/';
    }

    private static boolean hasDrive(String path) {
        return path.length() > 2
                && path.charAt(1) == ':'
                && Character.isLetter(path.charAt(0))
                && (path.charAt(2) == '/' || path.charAt(2) == '\\');
    }
}
