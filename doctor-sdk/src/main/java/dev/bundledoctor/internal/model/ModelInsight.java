package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.internal.check.diff.Comparison;
import dev.bundledoctor.internal.facts.Fingerprint;
import java.util.List;
import java.util.Optional;

/** Lets a comparison see what the graph API does not show. */
final class ModelInsight implements Comparison.Insight {
    @Override
    public Optional<List<String>> recordedNames(Dependency edge) {
        DependencyModel model = (DependencyModel) edge;
        return Optional.ofNullable(
                model.build.facts.imports().get(model.index).statement().names());
    }

    @Override
    public Fingerprint fingerprint(Asset asset) {
        return ((AssetModel) asset).print().fingerprint();
    }

    @Override
    public List<Asset> namedBy(Asset asset) {
        return ((AssetModel) asset).named();
    }
}
