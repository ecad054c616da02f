package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.Ignores;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds imports that resolve to a package's CommonJS build although the package has an ES module build.
 *
 * <h2>What it does</h2>
 *
 * <p>Reports a package if an {@code import} of it resolves to a CommonJS file, although its {@code package.json} names
 * a different file as the ES module build. The rule looks for that file in the {@code module} field, and under the
 * {@code import} and {@code module} conditions of {@code exports}, and follows the {@code browser} field where that
 * replaces the file. A file that the installed package does not hold is never advised. Each package is reported once.
 *
 * <p>Until you set this rule yourself, it checks only the imports in your own code.
 *
 * <h2>Why it matters</h2>
 *
 * <p>Bundlers are far better at tree shaking and concatenating ES modules than CommonJS modules.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "esm-resolved-to-cjs": ["warn", { "ignore": ["legacy-widget"] }]
 * </pre>
 */
public final class EsmResolvedToCjs implements Rule<EsmResolvedToCjs.Config> {
    /**
     * The options.
     *
     * @param ignore Packages or importing files that are not reported. Each entry is a pattern or a part of a path.
     */
    public record Config(List<Glob> ignore) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("esm-resolved-to-cjs", Category.BUNDLE, new Config(List.of()))
                .withCode("E1009")
                .forBrowsersOnly();
    }

    @Override
    public void check(RuleContext<Config> context) {
        Ignores ignores = new Ignores(context, context.ruleConfig().ignore());
        for (BundlePackage shipped : context.packageGraph().packages()) {

            List<Dependency> edges = shipped.importers().stream()
                    .filter(edge -> edge.kind() == Dependency.Kind.IMPORT || edge.kind() == Dependency.Kind.REEXPORT)
                    .filter(edge -> context.isConfigured() || edge.from().isOwnCode())
                    .filter(edge -> edge.to().format() != BundleModule.Format.ESM
                            && esBuild(context, shipped, edge).isPresent()
                            && edge.to().format() == BundleModule.Format.COMMONJS)
                    .filter(edge -> !ignores.hasName(shipped.name())
                            && !ignores.hasPath(edge.from().path(), edge.to().path(), edge.request()))
                    .sorted(Comparator.comparing(edge -> !edge.from().isOwnCode()))
                    .toList();
            if (!edges.isEmpty()) {
                Dependency first = edges.get(0);
                String file = esBuild(context, shipped, first).orElseThrow();
                ReportData data = ReportData.of(
                                first.request() + " is imported as an ES module, but resolves to the CommonJS file "
                                        + first.to().path() + " although it has " + file + ".")
                        .withIdentity(shipped.name())
                        .withSuggestion("Alias " + first.request() + " to " + file
                                + " in the bundler, or check its main fields and conditions.");
                context.report(first.from().isOwnCode() ? Graphs.at(data, first, edges) : Graphs.blame(data, shipped));
            }
        }
        ignores.noteUnused();
    }

    private static Optional<String> esBuild(RuleContext<Config> context, BundlePackage shipped, Dependency edge) {
        if (!(edge.request() + "/").startsWith(shipped.name() + "/")) {
            return Optional.empty();
        }
        if (shipped.manifest().isEmpty()) {
            context.skip(Phrases.NO_MANIFESTS);
        }
        Map<String, Object> manifest = shipped.manifest().orElse(Map.of());
        String subPath = "." + edge.request().substring(shipped.name().length());
        Object exports = manifest.get("exports");
        Object entry = exports instanceof Map<?, ?> paths && paths.containsKey(subPath)
                ? paths.get(subPath)
                : subPath.equals(".") ? exports : null;
        return underEsCondition(entry, false)
                .map(EsmResolvedToCjs::withoutDot)
                .filter(shipped::hasFile)
                .or(() -> subPath.equals(".") && manifest.get("module") instanceof String module
                        ? completed(shipped, module)
                        : Optional.empty())
                .flatMap(file -> forBrowsers(shipped, manifest, file))
                .map(file -> shipped.path() + "/" + file)
                // A manifest may name its one file twice.
                .filter(file -> !edge.to().path().equals(file));
    }

    /** Finds the file that a field such as {@code "module": "./es"} means. Some packages name one that they do not hold. */
    private static Optional<String> completed(BundlePackage shipped, String named) {
        return Stream.of("", ".js", ".mjs", "/index.js", "/index.mjs")
                .map(ending -> withoutDot(named).replaceFirst("/$", "") + ending)
                .filter(shipped::hasFile)
                .findFirst();
    }

    /** The {@code browser} field may put another file in this one's place, or none, as {@code "./es.js": false} does. */
    private static Optional<String> forBrowsers(BundlePackage shipped, Map<String, Object> manifest, String file) {
        if (manifest.get("browser") instanceof Map<?, ?> swaps) {
            for (Map.Entry<?, ?> swap : swaps.entrySet()) {
                if (completed(shipped, String.valueOf(swap.getKey())).equals(Optional.of(file))) {
                    return swap.getValue() instanceof String other ? completed(shipped, other) : Optional.empty();
                }
            }
        }
        return Optional.of(file);
    }

    private static String withoutDot(String path) {
        return path.replaceFirst("^\\./", "");
    }

    private static Optional<String> underEsCondition(@Nullable Object entry, boolean isEs) {
        if (!(entry instanceof Map<?, ?> conditions)) {
            return isEs && entry instanceof String file ? Optional.of(file) : Optional.empty();
        }
        return Stream.of("browser", "module", "import", "default")
                .flatMap(name ->
                        underEsCondition(conditions.get(name), isEs || name.equals("module") || name.equals("import"))
                                .stream())
                .findFirst();
    }
}
