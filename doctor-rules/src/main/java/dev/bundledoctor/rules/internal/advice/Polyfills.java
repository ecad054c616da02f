package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The findings on polyfills and on compilers' helpers. The targets are only asked for where some ship. */
public record Polyfills(Build build, Supplier<Targets> targets) {

    public List<ReportData> find() {
        Map<String, List<String>> known = DataTable.byFirstColumn("polyfills");
        List<ReportData> found = new ArrayList<>();
        for (BundlePackage library : build.packageGraph().packages()) {
            List<String> row = known.get(library.name());
            if (library.name().equals("core-js")
                    && library.version()
                            .filter(version -> version.startsWith("2."))
                            .isEmpty()) {
                new CoreJs(build, targets.get(), library)
                        .find()
                        .map(data -> guarded(data, CoreJs.doubtAbout(library)))
                        .ifPresent(found::add);
            } else if (row != null) {
                ofPackage(library, List.of(row.get(1).split(" ")))
                        .map(data -> guarded(data, Optional.empty()))
                        .ifPresent(found::add);
            }
        }
        ofHelpers().ifPresent(found::add);
        return found;
    }

    static boolean isPolyfill(String packageName) {
        return DataTable.byFirstColumn("polyfills").containsKey(packageName);
    }

    /** An edit is safe only where it is certain that no visitor needs the polyfill. */
    private ReportData guarded(ReportData data, Optional<String> doubtAboutLibrary) {
        return targets.get()
                .doubt()
                .map(doubt -> "Your browsers are not certain: " + doubt
                        + ". To settle them, list them in this rule's option targets, as in \"chrome >= 100\".")
                .or(() -> doubtAboutLibrary
                        .or(() -> doubtAboutSharedFile(data))
                        .map(doubt -> "Check first that none is needed: " + doubt + "."))
                .map(warning -> data.edits().isEmpty()
                        ? data.withSuggestion(warning)
                        : data.withUnsafeEdits(data.edits())
                                .withSuggestion(warning + " Until then, `doctor fix` needs --unsafe for this edit."))
                .orElse(data);
    }

    private Optional<String> doubtAboutSharedFile(ReportData data) {
        return build.moduleGraph().modules().stream()
                .filter(module -> module.isOwnCode()
                        && data.edits().stream().anyMatch(edit -> edit.path().equals(module.path())))
                .flatMap(module -> module.owner().stream())
                .findFirst()
                .map(shared -> "other apps may use the workspace package " + shared.name() + " for older browsers");
    }

    private Optional<ReportData> ofPackage(BundlePackage library, List<String> features) {
        List<OwnScript.Use> uses = OwnScript.usesOf(build, library.name());
        if (uses.isEmpty()
                || !Wins.isOnlyTheirs(build, library)
                || !features.stream().allMatch(targets.get()::have)) {
            return Optional.empty();
        }
        ReportData data = ReportData.of(
                        "Your oldest browsers (" + targets.get() + ") have what " + library.name() + " supplies.")
                .withIdentity(library.name())
                .withInstances(uses.stream().map(use -> use.location().path()).toList());
        ReportData priced = Wins.without(OwnScript.at(data, uses), build, library.modules());
        return Optional.of(
                uses.stream().allMatch(CoreJs::isBare)
                        ? priced.withSuggestion("Remove the import.")
                                .withEdits(uses.stream()
                                        .map(use -> use.replacedBy(List.of()))
                                        .toList())
                        : CoreJs.explained(
                                priced.withSuggestion("Remove the import, and use the browser's own."), uses));
    }

    /** Those that libraries were published with are not the user's to change. */
    private Optional<ReportData> ofHelpers() {
        List<List<String>> known = DataTable.rows("helpers");
        List<Dependency> edges = !build.has(Build.Part.DEPENDENCIES)
                ? List.of()
                : build.packageGraph().packages().stream()
                        .filter(library -> library.name().matches("@babel/runtime.*|@swc/helpers|regenerator-runtime"))
                        .flatMap(library -> library.importers().stream())
                        .filter(edge -> edge.from().isOwnCode()
                                && known.stream()
                                        .anyMatch(row ->
                                                edge.to().portablePath().matches("node_modules/(" + row.get(0) + ")")
                                                        && targets.get().have(row.get(1))))
                        .toList();
        if (edges.isEmpty()) {
            return Optional.empty();
        }
        Saving saving = build.moduleGraph().savingWithout(List.of(), edges);
        return Optional.of(ReportData.of("Your code is compiled for older browsers than yours (" + targets.get()
                        + "), and so needs helpers from "
                        + Phrases.list(edges.stream().map(edge -> Graphs.ownerName(edge.to())))
                        + ". The code itself would be shorter too.")
                .at(edges.get(0))
                .withIdentity("helpers")
                .withSavings(saving.size())
                .withPageSavings(saving::sizeOn)
                .withSuggestion(Remedy.MODERN_SYNTAX.wordedFor(build)));
    }
}
