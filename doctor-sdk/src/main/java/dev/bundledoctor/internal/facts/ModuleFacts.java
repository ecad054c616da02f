package dev.bundledoctor.internal.facts;

import dev.bundledoctor.graph.BundleModule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A module. One file read through different loaders is one module.
 *
 * @param path relative to the build's context
 * @param variant the query and layer that tell it from other modules of its file
 */
public record ModuleFacts(
        String path,
        String variant,
        BundleModule.Kind kind,
        BundleModule.Format format,
        long sourceSize,
        List<Integer> chunks,
        @Nullable List<String> usedExports,
        @Nullable List<String> providedExports,
        List<String> bailouts,
        Transform transform) {

    /** Returns a module of which the stats say no more than this. */
    public static ModuleFacts plain(
            String path,
            String variant,
            BundleModule.Kind kind,
            BundleModule.Format format,
            long sourceSize,
            List<Integer> chunks) {
        return new ModuleFacts(path, variant, kind, format, sourceSize, chunks, null, null, List.of(), Transform.NONE);
    }
}
