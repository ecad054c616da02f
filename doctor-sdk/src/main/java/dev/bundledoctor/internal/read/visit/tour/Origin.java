package dev.bundledoctor.internal.read.visit.tour;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A scheme, a host and a port. A WebSocket belongs to the origin that it would have as HTTP. */
record Origin(boolean isSecure, String host, int port) {
    private static final Pattern START = Pattern.compile(
            "(?i)(?:http|ws)(s?)://(?:[^/?#@]*@)?([\\w.-]+|\\[[\\da-f:.]+])(?::(\\d{1,5}))?(?=[/?#]|$)");
    private static final int HTTP_PORT = 80;
    private static final int HTTPS_PORT = 443;
    private static final int MOST_PORT = 65_535;

    static Origin of(String url) {
        return in(url).orElseThrow(() ->
                new IllegalArgumentException("\"" + url + "\" must be an address such as https://api.example.com"));
    }

    /** Returns nothing for a URL that no server answers, such as {@code data:…}. */
    static Optional<Origin> in(String url) {
        Matcher found = START.matcher(url);
        if (!found.lookingAt()) {
            return Optional.empty();
        }
        boolean isSecure = !found.group(1).isEmpty();
        int port = found.group(3) != null ? Integer.parseInt(found.group(3)) : isSecure ? HTTPS_PORT : HTTP_PORT;
        return port > MOST_PORT
                ? Optional.empty()
                : Optional.of(new Origin(isSecure, found.group(2).toLowerCase(Locale.ROOT), port));
    }

    /** Returns what follows a URL's origin, without its query and fragment. */
    static String pathOf(String url) {
        return START.matcher(url).replaceFirst("").replaceFirst("(?s)[?#].*", "");
    }

    static boolean isLoopback(String host) {
        return host.matches("\\.?(localhost|127\\.0\\.0\\.1|0\\.0\\.0\\.0|\\[::1])");
    }

    boolean has(String url) {
        return in(url).equals(Optional.of(this));
    }

    /** Returns the rules by which a browser reaches this origin without its proxy. */
    Stream<String> bypassRules() {
        return Stream.of("http", "ws").map(scheme -> scheme + (isSecure ? "s" : "") + "://" + host + ":" + port);
    }

    @Override
    public String toString() {
        return (isSecure ? "https://" : "http://")
                + host
                + (port == (isSecure ? HTTPS_PORT : HTTP_PORT) ? "" : ":" + port);
    }
}
