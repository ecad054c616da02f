package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Remote;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.Ignores;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reports a package that a host and its remotes each ship a copy of.
 *
 * <h2>What it does</h2>
 *
 * <p>With Module Federation, it looks at the host's packages, and at those in the files that the host can load from each remote. A
 * package that several of them have, and that is not shared, is reported once, for the host. The builds must be in one run, and need
 * source maps or stats.
 *
 * <h2>Why it matters</h2>
 *
 * <p>A visitor downloads every copy. Two copies of a library with state, such as React, can also break each other.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "unshared-package": ["error", { "minSize": "1 kB", "ignore": ["tslib"] }]
 * </pre>
 */
public final class UnsharedPackage implements Rule<UnsharedPackage.Config> {
    /**
     * The options.
     *
     * @param ignore The packages that may ship several times.
     * @param minSize A package is reported only if its spare copies weigh at least this much before compression.
     */
    public record Config(List<Glob> ignore, ByteSize minSize) {}

    private record Copy(Build build, BundlePackage shipped, Size size) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("unshared-package", Category.BUNDLE, new Config(List.of(), new ByteSize(5000)))
                .forBrowsersOnly();
    }

    @Override
    public void check(RuleContext<Config> context) {
        Map<Build, Set<String>> files = new LinkedHashMap<>();
        for (Page page :
                MissingDataException.attempt(context.chunkGraph()::pages).orElse(List.of())) {
            for (Remote remote : page.remotes()) {
                Optional<Build> build = context.buildsInRun().stream()
                        .filter(other ->
                                remote.output().isPresent() && remote.output().equals(other.output()))
                        .findFirst();
                build.ifPresent(found ->
                        files.computeIfAbsent(found, unused -> new HashSet<>()).addAll(remote.files()));
                if (build.isEmpty() && context.isConfigured()) {
                    context.skip("The build of the remote " + remote.name() + " is not in this run.");
                }
            }
        }
        files.remove(context.build());
        if (files.isEmpty()) {
            return;
        }
        Ignores ignores = new Ignores(context, context.ruleConfig().ignore());
        Stream.concat(
                        copiesIn(context.build(), name -> true),
                        files.entrySet().stream()
                                .flatMap(remote -> copiesIn(remote.getKey(), remote.getValue()::contains)))
                .collect(Collectors.groupingBy(copy -> copy.shipped().name(), TreeMap::new, Collectors.toList()))
                .forEach((name, copies) -> {
                    Size spare = Size.sum(copies.stream()
                            .map(Copy::size)
                            .sorted(Comparator.comparingLong(size -> -size.rank()))
                            .skip(1)
                            .toList());
                    if (copies.stream().map(Copy::build).distinct().count() > 1
                            && spare.rank() >= context.ruleConfig().minSize().bytes()
                            && !ignores.hasName(name)) {
                        context.report(describe(name, copies, spare, context.build()));
                    }
                });
        ignores.noteUnused();
    }

    private static Stream<Copy> copiesIn(Build build, Predicate<String> isLoaded) {
        Map<BundlePackage, List<Size>> sizes = new LinkedHashMap<>();
        build.packageGraph().packages().forEach(one -> sizes.put(one, new ArrayList<>()));
        Set<BundleModule> seen = new HashSet<>();
        build.chunkGraph().assets().stream()
                .filter(asset -> !asset.chunks().isEmpty() && isLoaded.test(asset.name()))
                .flatMap(asset -> asset.parts().stream())
                .filter(part -> !Graphs.isFederationRuntime(part.module()) && seen.add(part.module()))
                .forEach(part -> part.module().owner().map(sizes::get).ifPresent(all -> all.add(part.size())));
        return sizes.entrySet().stream()
                .filter(one -> !one.getValue().isEmpty())
                .map(one -> new Copy(build, one.getKey(), Size.sum(one.getValue())));
    }

    private static ReportData describe(String name, List<Copy> copies, Size spare, Build host) {
        ReportData data = ReportData.of(name + " ships in "
                        + Phrases.list(
                                copies.stream().map(copy -> copy.build().app().name() + " (" + copy.size() + ")"))
                        + ", and is not shared.")
                .withIdentity(name)
                .withInstances(
                        copies.stream().map(copy -> copy.build().app().name()).toList())
                .withSavingsUpTo(spare)
                .withSuggestion(
                        "Add it to `shared` in each of these apps' Module Federation settings. A shared package is not tree-shaken, so rebuild to see what that wins.");
        return copies.stream()
                .filter(copy -> copy.build().equals(host))
                .flatMap(copy -> MissingDataException.attempt(copy.shipped()::causes).orElse(List.of()).stream())
                .findFirst()
                .map(data::at)
                .orElse(data);
    }
}
