package dev.bundledoctor.rules.internal.support;

import dev.bundledoctor.graph.Dependency;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tells how the author wrote an import, which a compiler or a bundler may report as another kind. An import's place starts
 * at its keyword, so this parses nothing, and works on systems that have no parser.
 */
public final class WrittenImports {
    private static final Pattern STATEMENT = Pattern.compile("(import|export)\\b(?!\\s*\\()");

    private WrittenImports() {}

    /** Returns {@code import} or {@code export} if it was written as such a statement, and nothing for a call. */
    public static Optional<String> keywordOf(Dependency edge) {
        return edge.location()
                .range()
                .flatMap(place -> edge.from().source().map(source -> source.text(place)))
                .map(STATEMENT::matcher)
                .filter(Matcher::lookingAt)
                .map(statement -> statement.group(1));
    }
}
