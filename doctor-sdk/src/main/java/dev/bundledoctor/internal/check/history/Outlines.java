package dev.bundledoctor.internal.check.history;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.facts.Outline;
import dev.bundledoctor.internal.model.BuildModel;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Takes from builds what a history draws. */
public final class Outlines {
    private Outlines() {}

    /** A failed build lacks files, and would look like a win. */
    public static List<Outline> of(List<BuildModel> builds) {
        return builds.stream()
                .filter(build ->
                        build.target() == Build.Target.BROWSER && !build.facts().hasFailed())
                .map(build -> new Outline(
                        build.app().name(),
                        build.app().isInWorkspace(),
                        build.name().orElse(""),
                        loadsOf(build),
                        packagesOf(build)))
                .toList();
    }

    /** A page counts by its files wherever they tell, so that a commit which was visited makes no step. */
    private static List<Outline.FirstLoad> loadsOf(Build build) {
        List<Outline.FirstLoad> pages =
                MissingDataException.attempt(build.chunkGraph()::pages).orElse(List.of()).stream()
                        .filter(page -> page.pattern().isEmpty())
                        .flatMap(page -> load(
                                page.route(),
                                true,
                                page.fromFiles().orElse(page).initialSize()))
                        .toList();
        return !pages.isEmpty()
                ? pages
                : MissingDataException.attempt(build.chunkGraph()::entries).orElse(List.of()).stream()
                        .flatMap(entry -> load(entry.name(), false, entry.initialSize()))
                        .toList();
    }

    private static Stream<Outline.FirstLoad> load(String name, boolean isPage, Size size) {
        return size.bytes(Measure.PARSED).stream()
                .mapToObj(parsed -> new Outline.FirstLoad(name, isPage, parsed, size.bytes(Measure.GZIP)));
    }

    private static Map<String, Long> packagesOf(Build build) {
        Map<String, Long> sizes = new TreeMap<>();
        MissingDataException.attempt(build.packageGraph()::packages)
                .orElse(List.of())
                .forEach(one ->
                        one.size().bytes(Measure.PARSED).ifPresent(bytes -> sizes.merge(one.name(), bytes, Long::sum)));
        return sizes;
    }
}
