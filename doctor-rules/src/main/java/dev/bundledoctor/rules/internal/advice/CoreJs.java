package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Suggestion;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The finding on core-js, which the user imports or a compiler puts in. */
public record CoreJs(Build build, Targets targets, BundlePackage library) {
    private static final Pattern FEATURE = Pattern.compile("node_modules/core-js/modules/(.*)\\.js");

    /** These files are parts of a feature, as {@code es.promise.all} is of {@code es.promise}, and have no row of their own. */
    private static final Pattern PART = Pattern.compile(
            "(?<=^es\\.(aggregate-error|data-view|map|promise|set|symbol|weak-map|weak-set)|^web\\.url(-search-params)?)\\.constructor$"
                    + "|(?<=^es\\.promise)\\.(all|catch|race|reject|resolve)$|(?<=^es\\.symbol)\\.(for|key-for)$");

    /** So many ship only where all are put in, whatever the code uses. */
    private static final int LEAST_OF_ALL = 100;

    public Optional<ReportData> find() {
        List<OwnScript.Use> uses = OwnScript.usesOf(build, "core-js");
        List<BundleModule> features = library.modules().stream()
                .filter(module -> featureOf(module).isPresent())
                .toList();
        List<BundleModule> needless = features.stream().filter(this::isNeedless).toList();
        Toolchain toolchain = Toolchain.of(build);
        if (uses.isEmpty()
                && features.size() >= LEAST_OF_ALL
                && (toolchain == Toolchain.MODERNJS || toolchain == Toolchain.RSBUILD)) {
            return Optional.of(Wins.without(
                            ReportData.of("A setting puts " + features.size()
                                    + " polyfills of core-js into the build, whether or not your code uses them. They are for "
                                    + targets + "."),
                            build,
                            library.modules())
                    .withIdentity("core-js")
                    .withSuggestion(Remedy.NO_INJECTED_POLYFILLS.wordedFor(build)));
        }
        if (needless.isEmpty()) {
            return Optional.empty();
        }
        ReportData data = ReportData.of("Your oldest browsers (" + targets + ") have "
                        + (needless.size() == features.size() ? "all " : needless.size() + " of the ")
                        + Phrases.count(features.size(), "feature") + " that core-js supplies here.")
                .withIdentity("core-js");
        if (build.has(Build.Part.DEPENDENCIES)) {
            return byGraph(data, uses).map(found -> explained(found, uses));
        }
        boolean allGo = needless.size() == features.size();
        return Optional.of(uses)
                .filter(all -> !all.isEmpty() && Wins.isOnlyTheirs(build, library))
                .map(all -> Wins.without(OwnScript.at(data, all), build, allGo ? library.modules() : needless))
                .map(placed -> allGo && uses.stream().allMatch(CoreJs::isBare)
                        ? placed.withSuggestion("Remove the import.")
                                .withEdits(uses.stream()
                                        .map(use -> use.replacedBy(List.of()))
                                        .toList())
                        : placed.withSuggestion("Import only the files under `core-js/modules` that they lack."))
                .map(found -> explained(found, uses));
    }

    /** Names the import whose exports are taken, if the finding has no edit. */
    static ReportData explained(ReportData finding, List<OwnScript.Use> uses) {
        return uses.stream()
                .filter(use -> finding.edits().isEmpty() && !isBare(use))
                .findFirst()
                .map(use -> Obstacle.at(use.location(), "is more than a bare import")
                        .explain(finding))
                .orElse(finding);
    }

    private Optional<ReportData> byGraph(ReportData data, List<OwnScript.Use> uses) {
        List<Dependency> edges = library.importers().stream()
                .filter(edge -> edge.from().isOwnCode() && !edge.kind().isLazy())
                .filter(edge -> featuresBehind(edge).stream().anyMatch(this::isNeedless))
                .toList();
        if (edges.isEmpty()) {
            return Optional.empty();
        }
        List<Dependency> cut = new ArrayList<>();
        List<Suggestion.Fix> edits = new ArrayList<>();
        boolean isInjected = false;
        boolean allGo = true;
        for (Dependency edge : edges) {
            List<String> needed = featuresBehind(edge).stream()
                    .filter(module -> !isNeedless(module))
                    .flatMap(module -> featureOf(module).stream())
                    .toList();
            cut.addAll(
                    needed.isEmpty()
                            ? List.of(edge)
                            : indexImports(edge).stream()
                                    .filter(inner -> isNeedless(inner.to()))
                                    .toList());
            Optional<OwnScript.Use> written = uses.stream()
                    .filter(use -> use.location().path().equals(edge.from().path())
                            && use.statement().request().equals(edge.request()))
                    .findFirst();
            written.filter(CoreJs::isBare)
                    .ifPresent(use -> edits.add(use.replacedBy(needed.stream()
                            .map(feature -> use.restyled("", "core-js/modules/" + feature + ".js"))
                            .toList())));
            isInjected |= written.isEmpty();
            allGo &= needed.isEmpty();
        }
        Saving saving = build.moduleGraph().savingWithout(List.of(), cut);
        return Optional.of(Graphs.at(data, edges.get(0), edges)
                .withSavings(saving.size())
                .withPageSavings(saving::sizeOn)
                .withSuggestion(
                        isInjected
                                ? Remedy.NO_INJECTED_POLYFILLS.wordedFor(build)
                                : allGo
                                        ? "Remove the import."
                                        : "Import only the files under `core-js/modules` that they lack. Where Babel or SWC compiles this file, their mode 'entry' keeps that list current.")
                .withEdits(edits.size() == edges.size() ? edits : List.of()));
    }

    /** Returns the features that an import asks for, in the order in which they load. */
    private static List<BundleModule> featuresBehind(Dependency edge) {
        return indexImports(edge).stream()
                .map(Dependency::to)
                .filter(module -> featureOf(module).isPresent())
                .distinct()
                .toList();
    }

    /** Returns an import, and those in the index files behind it. */
    private static List<Dependency> indexImports(Dependency edge) {
        List<Dependency> all = new ArrayList<>();
        Set<BundleModule> seen = new HashSet<>();
        for (Deque<Dependency> pending = new ArrayDeque<>(List.of(edge)); !pending.isEmpty(); ) {
            Dependency next = pending.pop();
            all.add(next);
            if (!next.to().portablePath().matches(".*/(modules|internals)/.*") && seen.add(next.to())) {
                List<Dependency> inner = next.to().dependencies();
                for (int at = inner.size() - 1; at >= 0; at--) {
                    pending.push(inner.get(at));
                }
            }
        }
        return all;
    }

    /** A feature that the tables lack, such as a new method of {@code Map}, counts as needed. */
    private boolean isNeedless(BundleModule module) {
        return featureOf(module)
                .filter(feature -> targets.have(PART.matcher(feature).replaceFirst("")))
                .isPresent();
    }

    /** Returns a clause that says why core-js may do more here than the tables tell. */
    static Optional<String> doubtAbout(BundlePackage library) {
        return library.modules().stream()
                        .anyMatch(module -> module.portablePath().endsWith("/configurator.js"))
                ? Optional.of("core-js/configurator can force a polyfill on browsers that have the feature")
                : DataOrigins.newerCoreJs(library);
    }

    private static Optional<String> featureOf(BundleModule module) {
        return Optional.of(FEATURE.matcher(module.portablePath()))
                .filter(Matcher::matches)
                .map(found -> found.group(1));
    }

    static boolean isBare(OwnScript.Use use) {
        return use.statement().kind() == Js.Import.Kind.STATIC
                && use.statement().node().text().matches("(?s)import\\s*['\"].*");
    }
}
