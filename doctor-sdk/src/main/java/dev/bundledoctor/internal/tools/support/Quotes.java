package dev.bundledoctor.internal.tools.support;

import dev.bundledoctor.graph.BuildError;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Takes source text out of a bundler's messages. Parsers quote source in many ways, even with no marks at all, so only
 * the messages that are known to quote none stay whole.
 */
public final class Quotes {
    private static final Pattern ORNAMENT = Pattern.compile("^[\\s×⚠✘▲╰─▶]+");
    private static final Pattern HARMLESS =
            Pattern.compile("Module not found: (Error: )?Can't resolve '[^']{1,300}'( in '[^']*')?"
                    + "|(ESModulesLinking(Error|Warning): )?export '[\\w$]+' \\((imported|reexported) as '[\\w$.]+'\\) was not found in '[^']*'( \\([\\w$ ,:]*\\))?"
                    + "|Critical dependency: [\\w ,]+"
                    + "|(asset size limit|entrypoint size limit|(webpack|Rspack) performance recommendations):.*"
                    + "|The build had \\d+ error\\(s\\)\\. To see them, set the stats option `errors: true`\\.");
    private static final Pattern KIND =
            Pattern.compile("Module (not found|(parse|build) failed|Error|Warning)|[A-Z]\\w*(Error|Warning)");
    private static final String CUT = " (The text is left out, as it may quote source.)";

    private Quotes() {}

    public static BuildError without(BuildError error) {
        String first = ORNAMENT.matcher(error.message())
                .replaceFirst("")
                .lines()
                .findFirst()
                .orElse("")
                .strip();
        Matcher kind = KIND.matcher(first);
        String message = HARMLESS.matcher(first).matches()
                ? first
                : (kind.lookingAt()
                                ? kind.group()
                                : "The bundler reported " + (error.isWarning() ? "a warning" : "an error"))
                        + "." + CUT;
        return new BuildError(error.isWarning(), message, error.location());
    }
}
