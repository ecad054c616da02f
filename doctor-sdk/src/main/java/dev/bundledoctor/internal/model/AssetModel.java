package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.attribution.AssetSizes;
import dev.bundledoctor.internal.attribution.Shares;
import dev.bundledoctor.internal.attribution.ShippedPieces;
import dev.bundledoctor.internal.emitted.AssetKeys;
import dev.bundledoctor.internal.emitted.AssetOrigins;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.AssetNames;
import dev.bundledoctor.internal.model.export.Export;
import dev.bundledoctor.internal.tools.support.Indexes;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Position;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

final class AssetModel extends View implements Asset {
    AssetModel(Views views, int index) {
        super(views, index);
    }

    @Override
    public String name() {
        return facts().name();
    }

    @Override
    public String key() {
        return AssetKeys.of(stages.emitted(), stages.sources().ownership(), index);
    }

    @Override
    public boolean hasHash() {
        return AssetNames.hasHash(facts());
    }

    @Override
    public Optional<String> inlinedInto() {
        return Optional.ofNullable(facts().traits().inlinedInto());
    }

    @Override
    public Optional<BundleModule> copyOf() {
        return Optional.ofNullable(facts().traits().sourceFile())
                .flatMap(file -> views.moduleAt(SlashPaths.normalize(SlashPaths.withoutQuery(file))));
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
        return Indexes.pick(views.allChunks(), stages.emitted().placement().chunksOfAsset(index));
    }

    @Override
    public Document content() {
        return stages.emitted().files().document(facts());
    }

    @Override
    public List<Optional<Location>> origins(List<Position> places) {
        return AssetOrigins.of(stages.emitted(), stages.sources().project(), index, places);
    }

    @Override
    public List<ShippedCode> shippedCode() {
        return ShippedPieces.of(stages.emitted(), stages.sources(), index).stream()
                .map(code -> new ShippedCode(views.module(code.module()), code.source(), code.pieces()))
                .toList();
    }

    @Override
    public boolean isMinified() {
        return stages.emitted().files().isMinified(facts());
    }

    @Override
    public List<ModulePart> parts() {
        Shares parsed = sizes().shares(Measure.PARSED);
        return stages.emitted().placement().modulesIn(index).stream()
                .map(module -> new ModulePart(
                        views.module(module),
                        Size.byMeasure(
                                measure -> measure == Measure.SOURCE
                                        ? stages.facts().modules().get(module).sourceSize()
                                        : sizes().shares(measure).bytesOf(module),
                                measure -> parsed.isEstimated(module) || sizes().isApportioned(measure))))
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
    public Map<String, @Nullable Object> toMap() {
        return Export.of(views.build, json -> json.asset(this));
    }

    @Override
    public String toString() {
        return name();
    }

    private AssetFacts facts() {
        return stages.facts().assets().get(index);
    }

    private AssetSizes sizes() {
        return stages.sizes().asset(index);
    }
}
