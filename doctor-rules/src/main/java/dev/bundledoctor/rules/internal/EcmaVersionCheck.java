package dev.bundledoctor.rules.internal;

import static java.util.stream.Collectors.groupingBy;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rules.internal.advice.Targets;
import dev.bundledoctor.rules.internal.support.EcmaVersion;
import dev.bundledoctor.rules.internal.support.Ignores;
import dev.bundledoctor.rules.internal.support.NewSyntax;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds syntax in the output that is newer than your target.
 *
 * <h2>What it does</h2>
 *
 * <p>Parses each emitted script to find syntax that is newer than your target edition of ECMAScript, and uses the
 * source map to find the file that the syntax came from. There is one finding for each such source file. For the
 * bundler's own code, and for a script without a source map, there is one finding for each emitted file.
 *
 * <p>The rule knows the syntax of ES5 to ES2026. Decorators and JSX belong to no edition, so no target allows them. It
 * does not check built-in objects or methods, such as {@code Array.prototype.at}. Nor does it find errors that only a
 * full check of the program would show, such as a name that is declared twice. If a script cannot be parsed, the rule
 * is skipped.
 *
 * <p>The rule needs a target. Either set {@code ecmaVersion}, or use the bundler plugin, which works out an edition
 * from the option {@code targets} or from the project's browserslist. If the browserslist has several environments, the
 * plugin uses the one that {@code BROWSERSLIST_ENV} names, or else the one for the build's mode.
 *
 * <h2>Why it matters</h2>
 *
 * <p>If a browser cannot parse one token, it runs none of the file.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "ecma-version-check": ["error", { "ecmaVersion": 2019 }]
 * </pre>
 */
public final class EcmaVersionCheck implements Rule<EcmaVersionCheck.Config> {
    private static final Map<String, String> EARLY_FEATURES = Map.of(
            "object spread and rest", "chrome 60, edge 79, firefox 55, safari 11.1, ios 11.3, opera 47, samsung 8.2",
            "class fields and private names",
                    "chrome 91, edge 91, firefox 90, safari 15, ios 15, opera 77, samsung 16");

    /**
     * The options.
     *
     * @param ecmaVersion The newest edition of ECMAScript that is allowed: 5, a year from 2015 on, or {@code latest}.
     * @param targets Browserslist queries, from which the bundler plugin works out the edition.
     * @param exclude Source files that are not reported.
     * @param excludeOutput Emitted files that are not checked.
     * @param excludeErrorLogs This option has no effect. It is accepted because Rsdoctor's configs use it to shorten
     *     the log.
     */
    public record Config(
            Optional<EcmaVersion> ecmaVersion,
            List<String> targets,
            List<Glob> exclude,
            List<Glob> excludeOutput,
            List<String> excludeErrorLogs) {}

    private record Traced(Asset asset, NewSyntax.Use use, Optional<Location> origin) {
        String key() {
            return origin.map(Location::path).orElseGet(asset::key);
        }
    }

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of(
                        "ecma-version-check",
                        Category.BUNDLE,
                        new Config(Optional.empty(), List.of(), List.of(), List.of(), List.of()))
                .withCode("E1004")
                .forBrowsersOnly();
    }

    @Override
    public void check(RuleContext<Config> context) {
        Config config = context.ruleConfig();
        Optional<EcmaVersion> target = config.ecmaVersion().or(() -> resolvedByPlugin(context));
        if (target.isEmpty()) {
            context.skip(
                    config.targets().isEmpty()
                            ? "It has no target. Set its option ecmaVersion, or use the bundler plugin with a browserslist."
                            : "Only the bundler plugin can resolve its option targets. Set ecmaVersion instead.");
            return;
        }
        Map<String, Boolean> early = new ConcurrentHashMap<>();
        Ignores sources = new Ignores(context, config.exclude());
        Ignores outputs = new Ignores(context, config.excludeOutput());
        Map<String, List<Traced>> byPlace = context.chunkGraph().assets().parallelStream()
                .filter(asset -> asset.type() == AssetType.JS && !outputs.hasPath(asset.name()))
                .flatMap(asset -> trace(context, asset, target.get()))
                .filter(traced -> !cameEarly(context, traced.use().feature(), early))
                .filter(traced -> traced.origin()
                        .filter(origin -> sources.hasPath(origin.path()))
                        .isEmpty())
                .collect(groupingBy(Traced::key, TreeMap::new, Collectors.toList()));
        Map<String, BundleModule> modules = new HashMap<>();
        MissingDataException.attempt(context.moduleGraph()::modules)
                .ifPresent(all -> all.forEach(module -> modules.put(module.path(), module)));
        byPlace.forEach((key, uses) -> context.report(describe(
                        uses, target.get(), Optional.ofNullable(modules.get(key)))
                .withIdentity(key)
                .withInstances(
                        uses.stream().map(traced -> traced.use().feature()).toList())));
        sources.noteUnused();
        outputs.noteUnused();
    }

    /** A browserslist gives the newest edition that its browsers have whole, and they may have a part of the next. */
    private static boolean cameEarly(RuleContext<Config> context, String feature, Map<String, Boolean> known) {
        String since = EARLY_FEATURES.get(feature);
        return since != null
                && !context.isConfigured()
                && known.computeIfAbsent(
                        feature,
                        unused -> MissingDataException.attempt(() ->
                                        Targets.ofProduction(context.build()).areAtLeast(since))
                                .orElse(false));
    }

    private static Optional<EcmaVersion> resolvedByPlugin(RuleContext<Config> context) {
        return context.configs()
                .filter(configs -> context.ruleConfig().targets().equals(configs.get("ecmaTargets")))
                .map(configs -> configs.get("ecmaVersion"))
                .map(edition -> EcmaVersion.parse(edition.toString()));
    }

    /** Returns each feature's first use in each source file. */
    private static Stream<Traced> trace(RuleContext<Config> context, Asset asset, EcmaVersion target) {
        try {
            NewSyntax.Scan scan = NewSyntax.in(asset.content(), target);
            scan.unparsed()
                    .ifPresent(place -> context.skip(
                            asset.name() + " does not parse as JavaScript, from line " + place.line() + ", column "
                                    + place.column() + ". If it is sound, put it under the option excludeOutput."));
            List<NewSyntax.Use> uses = scan.uses();
            List<Optional<Location>> origins = uses.isEmpty()
                    ? List.of()
                    : asset.origins(
                            uses.stream().map(use -> use.range().start()).toList());
            Map<List<String>, Traced> firsts = new LinkedHashMap<>();
            for (int index = 0; index < uses.size(); index++) {
                firsts.putIfAbsent(
                        List.of(
                                uses.get(index).feature(),
                                origins.get(index).map(Location::path).orElse("")),
                        new Traced(asset, uses.get(index), origins.get(index)));
            }
            return firsts.values().stream();
        } catch (MissingDataException missing) {
            context.skip(missing.reason());
            return Stream.empty();
        }
    }

    private static ReportData describe(List<Traced> uses, EcmaVersion target, Optional<BundleModule> module) {
        Traced first = uses.get(0);
        String features = Phrases.list(uses.stream().map(traced -> traced.use().toString()));
        String assets = Phrases.list(uses.stream().map(traced -> traced.asset().name()));
        if (first.origin().isEmpty()) {
            Document script = first.asset().content();
            return ReportData.of(
                            assets + " uses " + features + " in code that has no source; the target is " + target + ".")
                    .at(Location.of(script.path(), first.use().range()))
                    .withSuggestion("Tell the bundler and the minifier the target, as in `target: ['web', '"
                            + target.toString().toLowerCase(Locale.ROOT)
                            + "']`. If the build has no source maps, turn them on to trace this.");
        }
        Location origin = first.origin().get();
        ReportData data = ReportData.of(
                        origin.path() + " puts " + features + " into " + assets + "; the target is " + target + ".")
                .at(origin)
                .withSuggestion("Compile this file for " + target
                        + ": include it in your compiler's rule, and give that and the minifier this target.");
        return module.flatMap(BundleModule::source)
                .map(source -> data.withDocument(source, origin.range().orElseThrow()))
                .orElse(data);
    }
}
