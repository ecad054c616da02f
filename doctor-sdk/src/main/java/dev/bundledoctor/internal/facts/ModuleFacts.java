package dev.bundledoctor.internal.facts;

import dev.bundledoctor.graph.BundleModule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A module. One file read through different loaders is one module.
 *
 * @param path relative to the build's context
 * @param variant the query and layer that tell it from other modules of its file
 * @param loaders the files of the loaders that transformed it
 * @param code what the bundler parsed, after the loaders
 */
public record ModuleFacts(
        String path,
        String variant,
        BundleModule.Kind kind,
        long sourceSize,
        List<Integer> chunks,
        @Nullable List<String> usedExports,
        @Nullable List<String> providedExports,
        List<String> bailouts,
        List<String> loaders,
        @Nullable StoredText code) {}
