package dev.bundledoctor.internal.size;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Bundler;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.facts.PluginFacts;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Facts with only what attribution reads. */
final class Facts {
    private Facts() {}

    static ModuleFacts module(String path, long size) {
        return ModuleFacts.plain(path, "", BundleModule.Kind.FILE, BundleModule.Format.ESM, size, List.of(0));
    }

    static BuildFacts build(List<ModuleFacts> modules) {
        return new BuildFacts(
                null,
                new Bundler("webpack", Optional.empty()),
                null,
                null,
                null,
                List.of(),
                List.of(),
                List.of(),
                modules,
                List.of(),
                List.of(),
                Map.of(),
                PluginFacts.NONE,
                true,
                null);
    }
}
