package dev.bundledoctor.internal.attribution;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.emitted.Emitted;
import dev.bundledoctor.internal.emitted.SourceNames;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.tools.files.PackagePath;
import dev.bundledoctor.internal.tools.sourcemap.MapLink;
import dev.bundledoctor.internal.tools.sourcemap.Origins;
import dev.bundledoctor.internal.tools.sourcemap.SourceMap;
import dev.bundledoctor.internal.tools.sourcemap.Stretches;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Shares a prebuilt module's bytes out among the files that its own source map names. */
public final class InnerFiles {
    private static final String UNMAPPED = "";

    private final Emitted emitted;
    private final ProjectFiles project;
    private final int module;
    private final String path;
    private final SourceMap ownMap;
    private final List<String> innerPaths;
    private final Map<String, Long> weights = new TreeMap<>();

    private InnerFiles(Emitted emitted, ProjectFiles project, int module, SourceMap ownMap, String mapFolder) {
        this.emitted = emitted;
        this.project = project;
        this.module = module;
        this.path = emitted.build().modules().get(module).path();
        this.ownMap = ownMap;
        // A library that webpack built names its files webpack://NAME/./src/….
        String home = PackagePath.of(path).map(PackagePath::folder).orElse(mapFolder);
        this.innerPaths = ownMap.sources().stream()
                .map(source -> source.contains("://")
                        ? SlashPaths.join(
                                home, SlashPaths.withoutQuery(source.replaceFirst("^[^/]*//(@[^/]+/)?[^/]*/+", "")))
                        : SlashPaths.join(mapFolder, SlashPaths.withoutQuery(source)))
                .toList();
    }

    /** Returns the files with their shares of {@code whole}, the size of the module; none if its map names fewer than two. */
    public static List<BundleModule.InnerFile> of(Emitted emitted, ProjectFiles project, int module, Size whole) {
        String path = emitted.build().modules().get(module).path();
        byte[] code = project.text(path).orElse("").getBytes(UTF_8);
        MapLink link = MapLink.in(code);
        String mapPath =
                link.isInline() ? path : SlashPaths.join(SlashPaths.parent(path), SlashPaths.decoded(link.url()));
        try {
            Optional<byte[]> text = link.isInline()
                    ? Optional.of(link.inlineMap())
                    : Optional.of(mapPath)
                            .filter(unused -> !link.url().isEmpty())
                            .flatMap(project::bytes);
            if (text.isEmpty()) {
                return List.of();
            }
            SourceMap map = SourceMap.read(new ByteArrayInputStream(text.get()), false);
            return map.sources().size() < 2
                    ? List.of()
                    : new InnerFiles(emitted, project, module, map, SlashPaths.parent(mapPath)).share(code, whole);
        } catch (IOException brokenMap) {
            return List.of();
        }
    }

    private List<BundleModule.InnerFile> share(byte[] code, Size whole) throws IOException {
        Origins origins = new Origins(ownMap);
        for (int asset : emitted.placement().assetsOfModule(module)) {
            weighShipped(asset, origins);
        }
        boolean isMeasured = !weights.isEmpty();
        if (!isMeasured) {
            Stretches.forEach(ownMap, code, (start, end, source, origin) -> add(innerPaths.get(source), end - start));
        }

        double all = weights.values().stream().mapToLong(Long::longValue).sum();
        List<BundleModule.InnerFile> files = new ArrayList<>();
        long seen = 0;
        for (Map.Entry<String, Long> file : weights.entrySet()) {
            double from = seen / all;
            seen += file.getValue();
            double to = seen / all;
            files.add(new BundleModule.InnerFile(
                    file.getKey().isEmpty() ? UNMAPPED : project.shown(file.getKey()),
                    Size.byMeasure(
                            measure ->
                                    Math.round(whole.require(measure) * to) - Math.round(whole.require(measure) * from),
                            measure -> !isMeasured || measure != Measure.PARSED || whole.isEstimated())));
        }
        return List.copyOf(files);
    }

    /**
     * Adds up the bytes that each inner file has in an asset. The asset's map names either the prebuilt file, whose own
     * map is then followed, or the inner files, if the bundler has already followed that map.
     */
    private void weighShipped(int index, Origins origins) throws IOException {
        AssetFacts asset = emitted.asset(index);
        Optional<byte[]> code =
                MissingDataException.attempt(() -> emitted.files().read(asset));
        Optional<SourceMap> map =
                code.isEmpty() ? Optional.empty() : emitted.files().map(asset, code.get(), false);
        if (map.isEmpty()) {
            return;
        }
        SourceNames names = emitted.placement().namesIn(index);
        Set<String> inner = Set.copyOf(innerPaths);
        List<String> paths = map.get().sources().stream()
                .map(source -> names.pathOf(source).orElse(UNMAPPED))
                .toList();
        Stretches.forEach(map.get(), code.orElseThrow(), (start, end, source, origin) -> {
            if (paths.get(source).equals(path)) {
                add(
                        origins.at(origin)
                                .map(found -> innerPaths.get(found.source()))
                                .orElse(UNMAPPED),
                        end - start);
            } else if (inner.contains(paths.get(source))) {
                add(paths.get(source), end - start);
            }
        });
    }

    private void add(String file, long bytes) {
        weights.merge(file, bytes, Long::sum);
    }
}
