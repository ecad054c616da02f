package dev.bundledoctor.internal.emitted;

import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.source.texts.BuiltTexts;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Takes the modules' texts out of the source maps. Each map is read once, when one of its modules is first asked for. */
public final class MappedTexts implements BuiltTexts {
    private final Emitted emitted;
    private final Lazy<Long> lastWrite;
    private final Map<Integer, Map<String, String>> textsByAsset = new ConcurrentHashMap<>();

    public MappedTexts(Emitted emitted, ProjectFiles project) {
        this.emitted = emitted;
        this.lastWrite = new Lazy<>(() -> project.dist().stream()
                .flatMap(dist -> emitted.build().assets().stream().flatMap(asset -> dist.find(asset.name()).stream()))
                .mapToLong(file -> file.toFile().lastModified())
                .max()
                .orElse(0));
    }

    @Override
    public Optional<String> textOf(int module) {
        String path = emitted.build().modules().get(module).path();
        return emitted.placement().assetsOfModule(module).stream()
                .map(asset -> textsByAsset.computeIfAbsent(asset, this::readMap).get(path))
                .filter(Objects::nonNull)
                .findFirst();
    }

    @Override
    public long lastWrite() {
        return lastWrite.get();
    }

    private Map<String, String> readMap(int index) {
        AssetFacts asset = emitted.asset(index);
        SourceNames names = emitted.placement().namesIn(index);
        Map<String, String> texts = new HashMap<>();
        try {
            emitted.files().map(asset, emitted.files().read(asset), true).ifPresent(map -> {
                for (int source = 0; source < map.sources().size(); source++) {
                    Optional<String> text = map.content(source);
                    names.match(map.sources().get(source))
                            .ifPresent(path -> text.ifPresent(content -> texts.putIfAbsent(path, content)));
                }
            });
            return texts;
        } catch (IOException | MissingDataException unusable) {
            return Map.of();
        }
    }
}
