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
        return mayHavePath(text) ? ABSOLUTE.matcher(text).replaceAll("…") : text;
    }

    /** Spares the pattern the many texts whose every slash follows a name or a dot. */
    private static boolean mayHavePath(String text) {
        for (int at = text.indexOf('/'); at >= 0; at = text.indexOf('/', at + 1)) {
            if (at == 0 || !(Character.isLetterOrDigit(text.charAt(at - 1)) || text.charAt(at - 1) == '.')) {
                return true;
            }
        }
        return text.indexOf('\\') >= 0;
    }

    /** Takes the project's folder out of a rule's text, whose other slashes may mean anything. */
    static String withoutRoot(String text, Build build) {
        return build.root()
                .filter(root -> root.getNameCount() > 1)
                .map(root -> text.replace(root.toString(), "."))
                .orElse(text);
    }
}
