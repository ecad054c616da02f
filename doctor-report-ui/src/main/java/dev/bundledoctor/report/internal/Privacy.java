package dev.bundledoctor.report.internal;

import dev.bundledoctor.graph.Build;
import java.util.regex.Pattern;

/** Keeps the folders of the machine that built, and of this one, out of a page that gets passed around. */
final class Privacy {
    private static final Pattern ABSOLUTE = Pattern.compile(
            "(?<![\\w.:/\\\\)\\]^$*+?-])(?:file://)?(?:[A-Za-z]:)?(?:[/\\\\][\\w.@+~-]++){1,60}?(?=[/\\\\](?:node_modules[/\\\\]|[\\w.@+~-]++(?![/\\\\])))");

    private Privacy() {}

    /** Cuts each absolute path in a bundler's text down to its package or file. */
    static String scrub(String text) {
        boolean mayHavePath = text.startsWith("/")
                || text.indexOf(' ') >= 0
                || text.indexOf('!') >= 0
                || text.indexOf(':') >= 0
                || text.indexOf('=') >= 0;
        return mayHavePath ? ABSOLUTE.matcher(text).replaceAll("…") : text;
    }

    /** Takes the project's folder out of a rule's text, whose other slashes may mean anything. */
    static String withoutRoot(String text, Build build) {
        return build.root()
                .filter(root -> root.getNameCount() > 1)
                .map(root -> text.replace(root.toString(), "."))
                .orElse(text);
    }
}
