package dev.bundledoctor.internal.read.pages;

import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes apart the URLs in pages, scripts and style sheets, as leniently as a browser does. */
final class Urls {
    private static final Pattern ORIGIN = Pattern.compile("(?:[a-zA-Z][\\w+.-]*:)?//+([^/?#]*)");
    /** Matches the scheme of a URL that names no file on any server, such as {@code data:} or {@code about:}. */
    private static final Pattern OTHER_SCHEME = Pattern.compile("(?i)(?!https?:)[a-z][a-z\\d+.-]*:");
    /** A browser reads {@code https:app.js} as a relative URL. */
    private static final Pattern IDLE_SCHEME = Pattern.compile("(?i)^https?:(?!//)");

    private Urls() {}

    /** Tells whether a URL leads away from the page's own server. */
    static boolean isElsewhere(String url) {
        return ORIGIN.matcher(cleaned(url)).lookingAt() || isOffTheWeb(url);
    }

    static boolean isOffTheWeb(String url) {
        return url.indexOf(':') >= 0 && OTHER_SCHEME.matcher(cleaned(url)).lookingAt();
    }

    /**
     * Returns a URL's decoded path, without its query and any slash at its end.
     *
     * @param from the folder, as a URL's path, that a relative URL starts in
     */
    static String pathOf(String url, String from) {
        return SlashPaths.join(from, SlashPaths.decoded(writtenPath(url)));
    }

    /** Returns the folder that relative URLs start in on the page at this URL. */
    static String folderOf(String url, String from) {
        String path = writtenPath(url);
        return pathOf(path.endsWith("..") ? path : path.substring(0, path.lastIndexOf('/') + 1), from);
    }

    /**
     * Returns a URL in a form that can be compared: {@code /docs/a.js} on the page's server, and
     * {@code //cdn.example/a.js} on another. A folder keeps its last slash.
     */
    static String addressOf(String url, String from) {
        Matcher origin = ORIGIN.matcher(cleaned(url));
        String host = origin.lookingAt() ? "//" + origin.group(1).toLowerCase(Locale.ROOT) : "";
        String path = ("/" + pathOf(url, host.isEmpty() ? from : "")).replaceFirst("^/+(\\.\\.(/|$))*", "/");
        return host + path + (writtenPath(url).endsWith("/") && !path.endsWith("/") ? "/" : "");
    }

    private static String writtenPath(String url) {
        String path = cleaned(url);
        Matcher origin = ORIGIN.matcher(path);
        path = SlashPaths.withoutQuery(origin.lookingAt() ? path.substring(origin.end()) : path);
        return path.contains("#") ? path.substring(0, path.indexOf('#')) : path;
    }

    /** A browser drops blanks around a URL and line breaks and tabs within it, and reads a backslash as a slash. */
    private static String cleaned(String url) {
        String plain =
                url.trim().replace("\n", "").replace("\r", "").replace("\t", "").replace('\\', '/');
        return plain.indexOf(':') < 0 ? plain : IDLE_SCHEME.matcher(plain).replaceFirst("");
    }
}
