package dev.bundledoctor.rules.internal.advice;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rules.internal.support.Graphs;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The finding on imports of all of lodash. It only goes once all of them do, so either all get an edit or none. */
public final class WholeLodash {
    static final String REQUEST = "lodash(/lodash(\\.min)?(\\.js)?)?";

    private static final String FOLDER = "node_modules/lodash/";
    private static final String CURE =
            "Import each function alone, as in `import startCase from 'lodash/startCase'`, or by name from lodash-es.";
    private static final Pattern SETS_CACHE = Pattern.compile("\\.Cache\\s*=[^=]");

    private final LodashFunctions functions = new LodashFunctions();
    private final Build build;
    private final boolean isFixing;
    private final List<BundleModule> copies;
    private final List<OwnScript.Use> imports;
    private final List<LodashUse> uses;
    /** The files of lodash that ship already, for narrow imports. */
    private final List<BundleModule> shipped;

    private WholeLodash(Build build, List<BundleModule> copies, List<OwnScript.Use> imports, boolean isFixing) {
        this.build = build;
        this.isFixing = isFixing;
        this.copies = copies;
        this.imports = imports;
        this.uses = imports.stream().map(use -> new LodashUse(use, functions)).toList();
        this.shipped = build.packageGraph().packages().stream()
                .filter(library -> library.name().equals("lodash"))
                .flatMap(library -> library.modules().stream())
                .filter(module -> module.portablePath().startsWith(FOLDER))
                .toList();
    }

    public static boolean isWhole(BundleModule module) {
        return module.path().startsWith("lodash", module.path().lastIndexOf('/') + 1)
                && module.portablePath().matches("node_modules/lodash/lodash(\\.min)?\\.js");
    }

    static boolean isRequestOfWhole(String request) {
        return request.matches(REQUEST);
    }

    public static Optional<ReportData> find(Build build, ImportEditor editor, boolean isFixing) {
        List<BundleModule> copies = build.moduleGraph().modules().stream()
                .filter(module -> module.isShipped() && isWhole(module))
                .toList();
        if (copies.isEmpty()) {
            return Optional.empty();
        }
        Optional<List<Dependency>> importers = MissingDataException.attempt(() -> copies.stream()
                .flatMap(copy -> Graphs.liveImporters(copy).stream())
                .toList());
        // If a dependency takes all of it too, changing the user's imports saves nothing.
        if (importers
                .map(edges -> edges.stream().anyMatch(edge -> !edge.from().isOwnCode()))
                .orElseGet(() -> LodashImporters.includeALibrary(build))) {
            return Optional.empty();
        }
        WholeLodash whole = new WholeLodash(
                build,
                copies,
                OwnScript.usesOf(build, "lodash").stream()
                        .filter(use -> isRequestOfWhole(use.statement().request()))
                        .toList(),
                isFixing);
        ReportData data = ReportData.of(
                        "This import ships all of lodash, which cannot be shaken. All but the functions that you use can go.")
                .withIdentity("lodash", "whole")
                .withSuggestion(CURE);
        if (importers.isPresent() && !importers.get().isEmpty()) {
            return Optional.of(whole.byGraph(data, importers.get(), editor));
        }
        return whole.imports.isEmpty()
                ? Optional.empty()
                : Optional.of(whole.bySource(data, importers.isPresent(), editor));
    }

    private ReportData byGraph(ReportData data, List<Dependency> importers, ImportEditor editor) {
        ReportData placed = Graphs.at(data, importers.get(0), importers);
        return LodashImporters.unwritten(importers, imports)
                .map(obstacle -> obstacle.explain(atMostAll(placed)))
                .orElseGet(() -> narrow(placed, LodashImporters.resolvedUnusually(importers, imports), editor));
    }

    private ReportData bySource(ReportData data, boolean hasGraph, ImportEditor editor) {
        ReportData placed = OwnScript.at(data, imports)
                .withInstances(
                        imports.stream().map(use -> use.location().path()).collect(toSet()));
        ReportData narrowed = narrow(
                placed,
                LodashImporters.unreadable(build)
                        .or(() -> LodashImporters.unmapped(build))
                        .or(() -> hasGraph ? Optional.empty() : LodashImporters.aliased(build)),
                editor);
        return hasGraph || Wins.isOnlyTheirs(build, copies.get(0).owner().orElseThrow())
                ? narrowed
                : atMostAll(narrowed);
    }

    /** The search for the global comes last, as it reads many files. */
    private ReportData narrow(ReportData data, Optional<Obstacle> ofImporters, ImportEditor editor) {
        double goes = shareThatGoes(uses.stream(), shipped.stream());
        ReportData priced = data.withSavings(Wins.part(
                        Size.sum(copies.stream().map(BundleModule::size).toList()), bytes -> goes))
                .withPageSavings(this::savingOn);
        return uses.stream()
                .flatMap(use -> use.obstacle().stream())
                .findFirst()
                .or(() -> ofImporters)
                .or(this::sharedCounter)
                .or(this::sharedCache)
                .or(() -> GlobalLodash.firstUse(build, isFixing))
                .map(obstacle -> obstacle.explain(atMostAll(priced)))
                .orElseGet(() -> priced.withEdits(
                        uses.stream().flatMap(use -> use.edits(editor).stream()).toList()));
    }

    /** The whole library and the function's own file each count from 1, and after an edit they would count together. */
    private Optional<Obstacle> sharedCounter() {
        return userOf("uniqueId")
                .map(user -> new Obstacle(user.path()
                        + " would share the counter of `uniqueId` with the code that imports lodash/uniqueId.js"));
    }

    /** A cache that is set on {@code lodash/memoize.js} does not reach the whole library, but would after an edit. */
    private Optional<Obstacle> sharedCache() {
        return userOf("memoize")
                .flatMap(user -> build.moduleGraph().modules().stream()
                        .filter(module ->
                                module.isShipped() && !module.portablePath().startsWith(FOLDER))
                        .flatMap(module -> module.source().stream())
                        .filter(text -> text.content().contains("memoize")
                                && SETS_CACHE.matcher(text.content()).find())
                        .findFirst())
                .map(text -> new Obstacle(text.path() + " may set the cache of lodash/memoize.js"));
    }

    /** Returns a module that would come to load a file of lodash, if that file ships already. */
    private Optional<BundleModule> userOf(String file) {
        return uses.stream()
                .filter(use -> functions.filesOf(use.functions()).contains(file))
                .map(LodashUse::module)
                .findFirst()
                .filter(user ->
                        shipped.stream().anyMatch(module -> fileOf(module).equals(file)));
    }

    /** The table's figure is an estimate that a rebuild can exceed, so only the whole library is a true ceiling. */
    private ReportData atMostAll(ReportData data) {
        return Wins.atMost(Wins.without(data, build, copies));
    }

    private Size savingOn(Page page) {
        double goes = shareThatGoes(
                uses.stream().filter(use -> isOn(page, use.module())),
                shipped.stream().filter(module -> isOn(page, module)));
        return Wins.part(Wins.sizeOn(page, Set.copyOf(copies)), bytes -> goes);
    }

    /** A function that ships already, for a narrow import, costs nothing more. */
    private double shareThatGoes(Stream<LodashUse> users, Stream<BundleModule> paidFor) {
        Set<String> needed = new HashSet<>(
                functions.filesOf(users.flatMap(use -> use.functions().stream()).toList()));
        paidFor.map(WholeLodash::fileOf).forEach(needed::remove);
        return 1 - functions.shareOf(needed);
    }

    private static boolean isOn(Page page, BundleModule module) {
        return Wins.sizeOn(page, Set.of(module)).rank() > 0;
    }

    private static String fileOf(BundleModule module) {
        return module.portablePath().substring(FOLDER.length()).replaceFirst("\\.js$", "");
    }
}
