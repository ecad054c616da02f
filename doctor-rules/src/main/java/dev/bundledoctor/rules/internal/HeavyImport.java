package dev.bundledoctor.rules.internal;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rules.internal.advice.AllCharts;
import dev.bundledoctor.rules.internal.advice.ImportEditor;
import dev.bundledoctor.rules.internal.advice.Remedy;
import dev.bundledoctor.rules.internal.advice.WholeCollections;
import dev.bundledoctor.rules.internal.advice.WholeLodash;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.Ignores;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds imports that ship far more than they need to.
 *
 * <h2>What it does</h2>
 *
 * <p>Reports these kinds of import:
 *
 * <ul>
 *   <li>An import of all of {@code lodash}, or of all of chart.js.
 *   <li>An import of all the languages of a syntax highlighter, or of a whole icon set.
 *   <li>A package that loads a whole folder through a computed path, as {@code moment} does with its locales.
 *   <li>An {@code import * as} whose namespace is passed on as a value, as in {@code register(icons)}. The bundler must
 *       then keep every export.
 * </ul>
 *
 * <p>Source maps are enough to find the first two kinds. The last two need the build's imports, from a plugin or from
 * stats.
 *
 * <p>For a folder, the reported saving is exact. For lodash and chart.js, it is estimated from the parts that you use,
 * and {@code doctor fix} narrows the imports to those parts. For the others, it is an upper bound, because the parts
 * that you use will stay.
 *
 * <p>There is no edit if one use cannot be followed or may behave differently afterwards, and the finding names that
 * use. For lodash, these are the usual reasons:
 *
 * <ul>
 *   <li>The library is passed on, changed or called, as in {@code _.partial(f, _)}, {@code _.trim = f} or {@code _(list)}.
 *   <li>A function needs the whole library, as {@code chain}, {@code mixin} and {@code template} do.
 *   <li>A function has state or settings that its own file does not share, such as {@code memoize.Cache}.
 *   <li>A module, a library or a page uses the global {@code _}, which only the whole library sets. Reading every library
 *       takes seconds, so only {@code doctor fix} does that, and it may leave an edit that {@code doctor check} offered.
 * </ul>
 *
 * <p>If one of your dependencies imports all of lodash too, nothing is reported, because the library would ship anyway.
 *
 * <p>Code that a package's index file sets up as it loads is not counted in the saving, because it ships whatever you
 * import from that file. For example, this is true of nearly all of {@code echarts}.
 *
 * <h2>Why it matters</h2>
 *
 * <p>Changing these few lines often gives the largest savings in a bundle.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * import _ from 'lodash';                   // reported
 * import startCase from 'lodash/startCase'; // fine
 * </pre>
 */
public final class HeavyImport implements Rule<HeavyImport.Config> {
    private static final int LEAST_MATCHES = 20;

    /** An index file is less than one in this many of the bytes behind it. */
    private static final int INDEX_SHARE = 10;

    /**
     * The options.
     *
     * @param ignore Packages or importing files that are not reported. Each entry is a pattern or a part of a path.
     * @param minSize An import is reported only if it keeps at least this much source code in the build.
     */
    public record Config(List<Glob> ignore, ByteSize minSize) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("heavy-import", Category.BUNDLE, new Config(List.of(), new ByteSize(30_000)))
                .forBrowsersOnly();
    }

    @Override
    public void check(RuleContext<Config> context) {
        Ignores ignores = new Ignores(context, context.ruleConfig().ignore());
        Build build = context.build();
        ImportEditor editor = new ImportEditor();
        List<ReportData> known = Stream.of(
                        WholeLodash.find(build, editor, context.isFixing()).stream(),
                        AllCharts.find(build, editor).stream(),
                        WholeCollections.find(build).stream())
                .flatMap(some -> some)
                .toList();
        known.stream()
                .filter(data -> isHeavy(context, data.savings().orElseThrow())
                        && !ignores.hasPath("node_modules/" + data.identity().get(0) + "/", pathOf(data)))
                .forEach(context::report);
        Set<Optional<String>> covered = known.stream().map(HeavyImport::lineOf).collect(toSet());
        Set<BundleModule> targets = new LinkedHashSet<>();
        for (Dependency edge : context.moduleGraph().dependencies()) {
            boolean isCandidate = edge.to().kind() == BundleModule.Kind.CONTEXT
                    || (edge.from().isOwnCode() && !edge.kind().isLazy());
            if (isCandidate && edge.isActive()) {
                targets.add(edge.to());
            }
        }
        for (BundleModule target : targets) {
            if (isHeavy(context, target.roughRetainedSize())) {
                List<Dependency> importers = Graphs.liveImporters(target);
                (target.kind() == BundleModule.Kind.CONTEXT
                                ? wholeFolder(build, target, importers)
                                : wholeModule(context, target, importers))
                        .filter(data ->
                                !covered.contains(lineOf(data)) && !ignores.hasPath(target.path(), pathOf(data)))
                        .ifPresent(context::report);
            }
        }
        ignores.noteUnused();
    }

    private static String pathOf(ReportData data) {
        return data.location().map(Location::path).orElse("");
    }

    private static Optional<String> lineOf(ReportData data) {
        return data.location().map(Location::toString);
    }

    private static boolean isHeavy(RuleContext<Config> context, Size size) {
        return size.require(Measure.SOURCE) >= context.ruleConfig().minSize().bytes();
    }

    private static Optional<ReportData> wholeFolder(Build build, BundleModule folder, List<Dependency> importers) {
        long matches = folder.dependencies().stream()
                .filter(edge -> edge.isActive() && !edge.kind().isLazy())
                .map(Dependency::to)
                .distinct()
                .count();
        Optional<BundlePackage> owner = importers.stream()
                .findFirst()
                .flatMap(edge -> edge.from().owner())
                .filter(found -> !found.isWorkspace());
        if (matches < LEAST_MATCHES || owner.isEmpty()) {
            return Optional.empty();
        }
        String name = owner.get().name();
        boolean isMoment = name.equals("moment");
        ReportData data = ReportData.of(
                        isMoment
                                ? "moment ships all of its " + matches + " locales."
                                : name + " ships all " + matches + " files that a computed path in it can match: "
                                        + folder.path() + ".")
                .withIdentity(name, "folder")
                .withSavings(folder.retainedSize())
                .withPageSavings(folder::savingOn)
                .withSuggestion(
                        isMoment
                                ? Remedy.DROP_LOCALES.wordedFor(build)
                                : "Narrow it to the files that you need with a ContextReplacementPlugin.");
        return Optional.of(Graphs.blame(data, owner.get()));
    }

    private static Optional<ReportData> wholeModule(
            RuleContext<Config> context, BundleModule target, List<Dependency> importers) {
        boolean usesAll = target.usedExports()
                .map(used ->
                        Set.copyOf(used).containsAll(target.providedExports().orElse(List.of("*"))))
                .orElse(true);
        if (!usesAll || target.format() != BundleModule.Format.ESM) {
            return Optional.empty();
        }
        List<Dependency> escaping = importers.stream()
                .filter(edge ->
                        edge.from().isOwnCode() && edge.kind() == Dependency.Kind.IMPORT && escapes(context, edge))
                .toList();
        if (escaping.isEmpty()) {
            return Optional.empty();
        }
        Dependency first = escaping.get(0);
        return Optional.of(keptByExports(context, target).roughSize())
                .filter(size -> isHeavy(context, size))
                .map(size -> Graphs.at(
                        ReportData.of(
                                        "The namespace of " + first.request()
                                                + " is passed on as a value, so all of its exports ship. All but those that you use can go.")
                                .withIdentity(target.portablePath(), "namespace")
                                // An estimate, as modules that stay may lose exports too.
                                .withSavingsUpTo(Size.of(size::require, () -> true))
                                .withSuggestion("Import by name what you need, and pass that on."),
                        first,
                        escaping));
    }

    /** Returns what ships only because the module's exports are used. */
    private static Saving keptByExports(RuleContext<Config> context, BundleModule target) {
        boolean isIndex = target.size().require(Measure.SOURCE) * INDEX_SHARE
                < target.roughRetainedSize().require(Measure.SOURCE);
        boolean onlyReexports =
                target.dependencies().stream().allMatch(edge -> edge.kind() == Dependency.Kind.REEXPORT);
        Set<String> setUp = isIndex && !onlyReexports
                ? target.syntaxTree().map(HeavyImport::requestsUsedOnLoad).orElse(Set.of())
                : Set.of();
        if (setUp.isEmpty()) {
            return context.moduleGraph().savingWithout(List.of(target), List.of());
        }
        List<Dependency> others = target.dependencies().stream()
                .filter(edge -> edge.kind() == Dependency.Kind.REEXPORT || !setUp.contains(edge.request()))
                .toList();
        return context.moduleGraph().savingWithout(List.of(), others);
    }

    /** Returns the requests of imports that are there for their effects, or that a top-level statement uses. */
    private static Set<String> requestsUsedOnLoad(Node program) {
        Set<String> used = program.children().stream()
                .filter(statement -> statement.is("expression_statement"))
                .flatMap(Node::descendants)
                .filter(node -> node.is("identifier", "shorthand_property_identifier"))
                .map(Node::text)
                .collect(toSet());
        return Js.imports(program).stream()
                .filter(statement -> statement.kind() == Js.Import.Kind.STATIC)
                .filter(statement -> statement.bindings().isEmpty()
                        || statement.bindings().stream().anyMatch(binding -> used.contains(binding.local())))
                .map(Js.Import::request)
                .collect(toSet());
    }

    private static boolean escapes(RuleContext<Config> context, Dependency edge) {
        if (edge.from().source().isEmpty()) {
            context.skip(Phrases.NO_SOURCES);
        }
        if (!edge.importedNames().orElse(List.of()).contains("*")) {
            return false;
        }
        return edge.from().sourceFile().stream()
                .anyMatch(file -> file.imports().stream()
                        .filter(statement -> statement.request().equals(edge.request()))
                        .anyMatch(statement -> statement.bindings().stream()
                                .filter(binding -> binding.imported().equals("*"))
                                .anyMatch(binding -> WholeCollections.isPassedOn(file, statement, binding.local()))));
    }
}
