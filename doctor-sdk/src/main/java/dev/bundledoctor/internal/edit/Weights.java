package dev.bundledoctor.internal.edit;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.internal.write.output.PageViews;
import dev.bundledoctor.rule.Finding;
import dev.bundledoctor.rule.Result;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What one build weighs, in parsed bytes. It holds on to no file, as the next build overwrites them.
 *
 * @param total all scripts and styles for browsers
 * @param kept what each of the edited files keeps in the build
 * @param findings the fingerprints of the findings
 * @param gzipByRoute the first load of each page after gzip
 */
public record Weights(
        long total,
        Map<Load, Long> firstLoads,
        Map<String, Long> kept,
        Set<String> findings,
        Map<String, Long> gzipByRoute) {

    public static Weights of(Result result, List<Repair> repairs) {
        Set<String> edited =
                repairs.stream().flatMap(repair -> repair.fileNames().stream()).collect(toSet());
        Map<Load, Long> firstLoads =
                new TreeMap<>(Comparator.comparing(Load::build).thenComparing(Load::name));
        Map<String, Long> kept = new HashMap<>();
        Map<String, Long> gzipByRoute = new TreeMap<>();
        long total = 0;
        for (Build build : result.builds().stream()
                .filter(one -> one.target() == Build.Target.BROWSER)
                .toList()) {
            total += build.chunkGraph().assets().stream()
                    .filter(asset -> asset.type() == AssetType.JS || asset.type() == AssetType.CSS)
                    .mapToLong(asset -> asset.size().require(Measure.PARSED))
                    .sum();
            List<Page> pages = pagesOf(build);
            pages.forEach(page -> page.initialSize()
                    .bytes(Measure.PARSED)
                    .ifPresent(bytes -> firstLoads.put(Load.of(build, page.route()), bytes)));
            pages.forEach(page -> page.initialSize()
                    .bytes(Measure.GZIP)
                    .ifPresent(bytes -> gzipByRoute.putIfAbsent(page.route(), bytes)));
            for (Entry entry : pages.isEmpty()
                    ? MissingDataException.attempt(build.chunkGraph()::entries).orElse(List.of())
                    : List.<Entry>of()) {
                firstLoads.merge(
                        Load.of(build, entry.name()), entry.initialSize().require(Measure.PARSED), Long::sum);
            }
            MissingDataException.attempt(build.moduleGraph()::modules).orElse(List.of()).stream()
                    .filter(module -> edited.contains(module.path()))
                    .forEach(module -> kept.merge(
                            module.path(),
                            module.retainedSize()
                                    .bytes(Measure.PARSED)
                                    .orElseGet(() -> module.size().rank()),
                            Long::sum));
        }
        return new Weights(
                total,
                firstLoads,
                kept,
                result.findings().stream().map(Finding::fingerprint).collect(toSet()),
                gzipByRoute);
    }

    static List<Page> pagesOf(Build build) {
        return PageViews.of(build).stream()
                .filter(page -> page.pattern().isEmpty())
                .toList();
    }

    /** Loading code lazily wins too, though the build stays as large. */
    long wonSince(Weights before) {
        return before.total > total ? before.total - total : offFirstLoadsSince(before);
    }

    long offFirstLoadsSince(Weights before) {
        return firstLoads.entrySet().stream()
                .mapToLong(load -> before.firstLoads.getOrDefault(load.getKey(), load.getValue()) - load.getValue())
                .sum();
    }

    boolean showsEffectOf(Repair repair, Weights before) {
        return !findings.contains(repair.fingerprint())
                && (repair.predictedBytes() > 0
                        || repair.fileNames().stream()
                                        .mapToLong(file ->
                                                before.kept.getOrDefault(file, 0L) - kept.getOrDefault(file, 0L))
                                        .sum()
                                > 0);
    }
}
