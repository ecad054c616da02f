package dev.bundledoctor.internal.facts;

import dev.bundledoctor.graph.BundleModule;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A module. One file read through different loaders is one module. */
public record ModuleFacts(
        Name name,
        BundleModule.Format format,
        long sourceSize,
        List<Integer> chunks,
        Exports exports,
        Transform transform) {
    /**
     * What the module stands for.
     *
     * @param path relative to the build's context
     * @param variant the query and layer that tell it from other modules of its file
     */
    public record Name(String path, String variant, BundleModule.Kind kind) {
        public static final Comparator<Name> ORDER = (one, other) ->
                one.path.equals(other.path) ? one.variant.compareTo(other.variant) : one.path.compareTo(other.path);

        public static Name ofFile(String path) {
            return new Name(path, "", BundleModule.Kind.FILE);
        }
    }

    /** What tree-shaking found out about a module's exports. A list is null where the bundler does not say. */
    public record Exports(
            @Nullable List<String> used, @Nullable List<String> provided, List<String> bailouts) {
        public static final Exports UNKNOWN = new Exports(null, null, List.of());
    }

    /** Returns a module of which the stats say no more than this. */
    public static ModuleFacts plain(Name name, BundleModule.Format format, long sourceSize, List<Integer> chunks) {
        return new ModuleFacts(name, format, sourceSize, chunks, Exports.UNKNOWN, Transform.NONE);
    }

    public ModuleFacts withChunks(List<Integer> others) {
        return new ModuleFacts(name, format, sourceSize, others, exports, transform);
    }

    public String path() {
        return name.path();
    }

    public String variant() {
        return name.variant();
    }

    public BundleModule.Kind kind() {
        return name.kind();
    }

    /** Tells whether its path names a file or a folder, unlike a label such as that of an external. */
    public boolean hasRealPath() {
        return kind() == BundleModule.Kind.FILE || kind() == BundleModule.Kind.CONTEXT;
    }
}
