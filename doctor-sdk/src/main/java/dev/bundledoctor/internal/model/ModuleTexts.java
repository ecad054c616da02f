package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.emitted.SourceNames;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.facts.StoredText;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import dev.bundledoctor.js.Document;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Finds modules' texts in the stats, the project and the source maps. */
final class ModuleTexts {
    private final BuildModel build;
    private final Lazy<Long> builtAt;
    private final Map<Integer, Optional<Document>> sources = new ConcurrentHashMap<>();
    private final Map<Integer, Map<String, String>> textsInMaps = new ConcurrentHashMap<>();

    ModuleTexts(BuildModel build) {
        this.build = build;
        this.builtAt = new Lazy<>(() -> BuiltSources.lastWrite(build));
    }

    Optional<Document> source(int module) {
        return sources.computeIfAbsent(module, this::findSource);
    }

    /** The stats come first where no loader ran: the file may have been edited since the build. */
    private Optional<Document> findSource(int module) {
        ModuleFacts facts = build.facts.modules().get(module);
        if (facts.kind() != BundleModule.Kind.FILE) {
            return Optional.empty();
        }
        return Optional.ofNullable(
                        facts.transform().loaders().isEmpty()
                                ? facts.transform().code()
                                : null)
                .flatMap(StoredText::read)
                .or(() -> build.project.text(facts.path()))
                .or(() -> textInMaps(module))
                .map(text -> Document.of(build.project.shown(facts.path()), text));
    }

    Optional<String> textInMaps(int module) {
        return build.placement.assetsOfModule(module).stream()
                .map(asset -> textsInMaps
                        .computeIfAbsent(asset, this::readMap)
                        .get(build.facts.modules().get(module).path()))
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** Returns the code that the bundler parsed, where that is known not to be the source as it is now. */
    Optional<Document> parsed(int module) {
        return loaderOutput(module).or(() -> beforeEdit(module));
    }

    /** A source map still has the text of a script that has been edited since the build. */
    private Optional<Document> beforeEdit(int module) {
        BundleModule known = build.module(module);
        boolean isNewer = known.isOwnCode()
                && SlashPaths.extension(known.path()).matches("[cm]?[jt]sx?")
                && LocalPaths.resolve(build.root().orElse(null), known.path())
                        .filter(file -> builtAt.get() > 0 && file.toFile().lastModified() > builtAt.get())
                        .isPresent();
        return (isNewer ? textInMaps(module) : Optional.<String>empty())
                .filter(built -> source(module)
                        .filter(now -> BuiltSources.isSame(now.content(), built))
                        .isEmpty())
                .map(built -> Document.of(known.path(), built));
    }

    private Optional<Document> loaderOutput(int module) {
        ModuleFacts facts = build.facts.modules().get(module);
        return Optional.ofNullable(
                        facts.transform().loaders().isEmpty()
                                ? null
                                : facts.transform().code())
                .flatMap(StoredText::read)
                .map(text -> Document.of(build.project.shown(facts.path()), text));
    }

    private Map<String, String> readMap(int index) {
        AssetFacts asset = build.facts.assets().get(index);
        SourceNames names = build.placement.namesIn(index);
        Map<String, String> texts = new HashMap<>();
        try {
            build.emitted.map(asset, build.emitted.read(asset), true).ifPresent(map -> {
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
