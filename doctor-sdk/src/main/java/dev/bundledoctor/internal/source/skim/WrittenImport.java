package dev.bundledoctor.internal.source.skim;

import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.js.Range;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * An import as it stands in a file.
 *
 * @param range from its keyword to its request, with a bracket or a semicolon that directly follows
 * @param names the names that it takes, if its form shows them
 */
public record WrittenImport(Form form, String request, Range range, Optional<List<String>> names) {
    /** How an import is written. */
    public enum Form {
        /** {@code import … from}, {@code export … from}, or a style sheet's {@code @import}. */
        STATEMENT(Dependency.Kind.IMPORT, Dependency.Kind.REEXPORT),
        DYNAMIC(Dependency.Kind.DYNAMIC_IMPORT),
        REQUIRE(Dependency.Kind.REQUIRE),
        /** {@code new URL()}, or a style sheet's {@code url()}. */
        URL(Dependency.Kind.URL, Dependency.Kind.WORKER);

        @SuppressWarnings("ImmutableEnumChecker") // The set cannot be changed.
        private final Set<Dependency.Kind> kinds;

        Form(Dependency.Kind... kinds) {
            this.kinds = Set.of(kinds);
        }

        /** Tells whether a bundler would report an import of this form as one of that kind. */
        public boolean fits(Dependency.Kind kind) {
            return kinds.contains(kind);
        }
    }
}
