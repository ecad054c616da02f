package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.size.AssetSizes;
import dev.bundledoctor.internal.size.Shares;
import java.util.List;

final class AssetModel implements Asset {
    private final BuildModel build;
    private final int index;

    AssetModel(BuildModel build, int index) {
        this.build = build;
        this.index = index;
    }

    @Override
    public String name() {
        return facts().name();
    }

    @Override
    public AssetType type() {
        return facts().type();
    }

    @Override
    public Size size() {
        return Size.of(sizes()::total, () -> false);
    }

    @Override
    public List<Chunk> chunks() {
        return BuildModel.pick(
                build.chunks.chunks(), build.chunks.chunksOfAsset.get().get(index));
    }

    @Override
    public List<ModulePart> parts() {
        Shares parsed = sizes().shares(Measure.PARSED);
        return sizes().modules().stream()
                .map(module -> new ModulePart(
                        build.modules.all.get(module),
                        Size.of(
                                measure -> measure == Measure.SOURCE
                                        ? build.facts.modules().get(module).sourceSize()
                                        : sizes().shares(measure).modules().getOrDefault(module, 0L),
                                () -> parsed.isEstimated(module))))
                .toList();
    }

    @Override
    public List<Remainder> remainders() {
        return sizes().shares(Measure.PARSED).remainders().keySet().stream()
                .map(name -> new Remainder(
                        name,
                        Size.of(
                                measure -> measure == Measure.SOURCE
                                        ? 0
                                        : sizes().shares(measure).remainders().getOrDefault(name, 0L),
                                () -> false)))
                .toList();
    }

    @Override
    public String toString() {
        return name();
    }

    private AssetFacts facts() {
        return build.facts.assets().get(index);
    }

    private AssetSizes sizes() {
        return build.sizes.asset(index);
    }
}
