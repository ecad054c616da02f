package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.graph.UnusedCode;
import dev.bundledoctor.internal.facts.FarComponent;
import dev.bundledoctor.internal.facts.Ranges;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.js.Position;
import dev.bundledoctor.js.Range;
import dev.bundledoctor.js.Reference.Place;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

final class UnusedCodeModel implements UnusedCode {
    private final Views views;
    private final List<FarComponent> far;
    private final Map<Integer, Ranges> byAsset = new TreeMap<>();
    private final Lazy<Map<BundleModule, Long>> byModule = new Lazy<>(this::sumByModule);

    UnusedCodeModel(Views views, Map<String, Ranges> byName, List<FarComponent> far) {
        this.views = views;
        this.far = far;
        byName.forEach((name, ranges) -> byAsset.put(assetNamed(name), ranges));
    }

    @Override
    public Size size() {
        return parsed(byAsset.values().stream().mapToLong(Ranges::bytes).sum());
    }

    @Override
    public Size sizeIn(Asset file) {
        return parsed(Optional.ofNullable(byAsset.get(views.indexOf(file)))
                .map(Ranges::bytes)
                .orElse(0L));
    }

    @Override
    public Map<BundleModule, Size> byModule() {
        views.requireToList(Build.Part.MODULES);
        return largestFirst(byModule.get());
    }

    @Override
    public Map<BundlePackage, Size> byPackage() {
        views.requireToList(Build.Part.MODULES);
        Map<BundlePackage, Long> bytes = new LinkedHashMap<>();
        byModule.get().forEach((module, own) -> module.owner().ifPresent(owner -> bytes.merge(owner, own, Long::sum)));
        return largestFirst(bytes);
    }

    @Override
    public List<Integer> linesOf(BundleModule module) {
        Map<Integer, Boolean> hasRun = new TreeMap<>();
        placesOf(module).forEach((place, ran) -> hasRun.merge(place.line(), ran, Boolean::logicalOr));
        return hasRun.entrySet().stream()
                .filter(line -> !line.getValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    @Override
    public Optional<Boolean> hasRun(BundleModule module, Range range) {
        return placesOf(module).subMap(range.start(), range.end()).values().stream()
                .reduce(Boolean::logicalOr);
    }

    @Override
    public Optional<Place> placeBelowFold(BundleModule module, Range range) {
        return far.stream()
                .filter(component -> !component.file().isEmpty() && holdsMostOf(component, module, range))
                .map(FarComponent::place)
                .findFirst();
    }

    @Override
    public Optional<Place> placeBelowFold(String tag) {
        return far.stream()
                .filter(component -> component.tag().equals(tag))
                .map(FarComponent::place)
                .findFirst();
    }

    /** A minifier may move a constant out of a function, or a small function into it. */
    private boolean holdsMostOf(FarComponent component, BundleModule module, Range range) {
        NavigableMap<Position, Boolean> isOutside = new TreeMap<>();
        views.stages
                .sizes()
                .unused()
                .notePlaces(
                        assetNamed(component.file()),
                        views.indexOf(module),
                        Ranges.ofSteps(List.of(component.start(), component.end() - component.start())),
                        isOutside);
        Collection<Boolean> places =
                isOutside.subMap(range.start(), range.end()).values();
        return Collections.frequency(places, false) * 2 > places.size();
    }

    private int assetNamed(String name) {
        return views.stages.savings().loads().assetsNamed(List.of(name)).get(0);
    }

    private NavigableMap<Position, Boolean> placesOf(BundleModule module) {
        int index = views.indexOf(module);
        NavigableMap<Position, Boolean> hasRun = new TreeMap<>();
        for (int asset : views.stages.emitted().placement().assetsOfModule(index)) {
            Optional.ofNullable(byAsset.get(asset))
                    .ifPresent(unused -> views.stages.sizes().unused().notePlaces(asset, index, unused, hasRun));
        }
        return hasRun;
    }

    private Map<BundleModule, Long> sumByModule() {
        Map<Integer, Long> byIndex = new TreeMap<>();
        byAsset.forEach((asset, unused) -> MissingDataException.attempt(
                        () -> views.stages.sizes().unused().byModule(asset, unused))
                .ifPresent(own -> own.forEach((module, bytes) -> byIndex.merge(module, bytes, Long::sum))));
        Map<BundleModule, Long> bytes = new LinkedHashMap<>();
        byIndex.forEach((module, own) -> bytes.put(views.module(module), own));
        return bytes;
    }

    private static <T> Map<T, Size> largestFirst(Map<T, Long> bytes) {
        Map<T, Size> sorted = new LinkedHashMap<>();
        bytes.entrySet().stream()
                .sorted(Map.Entry.<T, Long>comparingByValue().reversed())
                .forEach(one -> sorted.put(one.getKey(), parsed(one.getValue())));
        return Collections.unmodifiableMap(sorted);
    }

    private static Size parsed(long bytes) {
        return Size.of(
                measure -> {
                    if (measure != Measure.PARSED) {
                        throw new MissingDataException("Unused code has only a parsed size.");
                    }
                    return bytes;
                },
                () -> false);
    }
}
