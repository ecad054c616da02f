package dev.bundledoctor.internal.saving;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.attribution.BuildSizes;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.PageFacts;
import dev.bundledoctor.internal.saving.flow.FlowGraph;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Holds the {@link Retention} of each load: the whole build, an entry's initial load, or a page. Each is worked out on
 * first use. If the stats lack some of the imports, asking for a load throws.
 */
public final class Loads {
    private final BuildFacts build;
    private final List<PageFacts> pageFacts;
    private final Lazy<Retention> whole;
    private final List<Lazy<Retention>> initialLoads;
    private final List<Lazy<FlowGraph>> reaches;
    private final Lazy<List<Download>> pages;
    private final Lazy<Map<String, Integer>> assetsByName = new Lazy<>(this::indexAssets);

    /** What the pages that fetch the same files have in common. There may be thousands of them. */
    private record Download(List<Integer> assets, Lazy<Retention> retention) {}

    Loads(BuildFacts build, BuildSizes sizes) {
        this.build = build;
        this.pageFacts = build.site().inEveryReading();
        this.whole = new Lazy<>(() -> Retention.ofBuild(build, sizes));
        this.initialLoads = build.entries().stream()
                .map(entry -> new Lazy<>(() -> Retention.ofInitialLoad(build, sizes, entry)))
                .toList();
        this.reaches = build.entries().stream()
                .map(entry -> new Lazy<>(() -> ImportGraph.ofEntry(build, entry)))
                .toList();
        this.pages = new Lazy<>(() -> downloadsOfPages(sizes));
    }

    public Retention whole() {
        build.require(Build.Part.DEPENDENCIES);
        return whole.get();
    }

    public Retention initialLoadOf(int entry) {
        build.require(Build.Part.DEPENDENCIES);
        return initialLoads.get(entry).get();
    }

    /** Returns all that an entry can load, at the start or later. */
    public FlowGraph reachOf(int entry) {
        build.require(Build.Part.DEPENDENCIES);
        return reaches.get(entry).get();
    }

    public Retention ofPage(int page) {
        build.require(Build.Part.DEPENDENCIES);
        return downloadOf(page).retention().get();
    }

    /** Returns the files of a page. Throws if the output folder lacks one of them. */
    public List<Integer> assetsOfPage(int page) {
        return downloadOf(page).assets();
    }

    public List<Integer> assetsNamed(List<String> names) {
        return names.stream()
                .map(name -> requireNonNull(assetsByName.get().get(name)))
                .toList();
    }

    private Map<String, Integer> indexAssets() {
        Map<String, Integer> indexes = new HashMap<>();
        for (int asset = 0; asset < build.assets().size(); asset++) {
            indexes.put(build.assets().get(asset).name(), asset);
        }
        return indexes;
    }

    private Download downloadOf(int page) {
        String gap = pageFacts.get(page).gap();
        if (gap != null) {
            throw new MissingDataException(gap);
        }
        return pages.get().get(page);
    }

    private List<Download> downloadsOfPages(BuildSizes sizes) {
        Map<List<String>, Download> downloads = new HashMap<>();
        return pageFacts.stream()
                .map(page -> downloads.computeIfAbsent(page.files(), files -> {
                    List<Integer> assets = assetsNamed(files);
                    return new Download(assets, new Lazy<>(() -> Retention.ofPage(build, sizes, assets)));
                }))
                .toList();
    }
}
