package dev.bundledoctor.internal.attribution;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Bundler;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.read.bundlers.Makers;
import java.util.List;
import java.util.Optional;

/** Facts with only what attribution reads. */
final class Facts {
    private Facts() {}

    static ModuleFacts module(String path, long size) {
        return ModuleFacts.plain(ModuleFacts.Name.ofFile(path), BundleModule.Format.ESM, size, List.of(0));
    }

    static BuildFacts build(List<ModuleFacts> modules) {
        return BuildFacts.of(
                Makers.unnamed(new Bundler("webpack", Optional.empty())),
                BuildFacts.Folders.UNKNOWN,
                BuildFacts.Output.NONE,
                new BuildFacts.Graph(modules, List.of(), true),
                BuildFacts.Outcome.UNTOLD);
    }
}
