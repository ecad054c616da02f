package dev.bundledoctor.internal.facts;

import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.js.Range;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A dependency. */
public record ImportFacts(int from, int to, List<Integer> liveTargets, Statement statement, Use use) {
    /**
     * The import as it is written.
     *
     * @param range its place in the importer's source, as the bundler gives it
     * @param names what it takes, if the bundler says
     */
    public record Statement(
            Dependency.Kind kind,
            String request,
            @Nullable Range range,
            @Nullable List<String> names) {
        /** Strips the loader that Next.js puts before the name of a package that has a barrel file. */
        public Statement {
            request = request.startsWith("__barrel_optimize__")
                    ? request.substring(request.lastIndexOf('!') + 1)
                    : request;
        }

        public Statement(Dependency.Kind kind, String request, @Nullable Range range) {
            this(kind, request, range, null);
        }
    }

    /** What the bundler says that the importer does with its target. */
    public enum Use {
        SIDE_EFFECTS,
        EXPORTS,
        WHOLE_MODULE,
        UNKNOWN
    }

    public static final Comparator<ImportFacts> SOURCE_ORDER = ((Comparator<ImportFacts>) ImportFacts::comparePlaces)
            .thenComparing(ImportFacts::request)
            .thenComparing(ImportFacts::kind)
            .thenComparingInt(ImportFacts::to);

    public ImportFacts withLiveTargets(List<Integer> others) {
        return new ImportFacts(from, to, others, statement, use);
    }

    public ImportFacts withRange(@Nullable Range other) {
        return new ImportFacts(from, to, liveTargets, new Statement(kind(), request(), other, statement.names()), use);
    }

    /** Tells whether every module index in this import is valid for a build with the given number of modules. */
    public boolean isWithin(int modules) {
        return from < modules && to < modules && liveTargets.stream().allMatch(target -> target < modules);
    }

    public Dependency.Kind kind() {
        return statement.kind();
    }

    public String request() {
        return statement.request();
    }

    public @Nullable Range range() {
        return statement.range();
    }

    private int comparePlaces(ImportFacts other) {
        if (from != other.from) {
            return Integer.compare(from, other.from);
        }
        Range own = range();
        Range theirs = other.range();
        return own == null || theirs == null
                ? Boolean.compare(own == null, theirs == null)
                : own.start().compareTo(theirs.start());
    }
}
