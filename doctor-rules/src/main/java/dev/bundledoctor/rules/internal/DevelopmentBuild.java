package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.Ignores;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Finds a library's development build in a production bundle.
 *
 * <h2>What it does</h2>
 *
 * <p>Reports third-party files with names like {@code react.development.js} or {@code lib.dev.js} whose code is in a
 * minified script. A file does not count if the minifier removed its code. All such files are combined into one
 * finding, because they usually have the same cause.
 *
 * <h2>Why it matters</h2>
 *
 * <p>Development builds are larger and slower, and print warnings to your users.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "development-build": "error"
 * </pre>
 */
public final class DevelopmentBuild implements Rule<DevelopmentBuild.Config> {
    private static final Pattern DEVELOPMENT_FILE =
            Pattern.compile("(\\.dev|[.-]development)(\\.(cjs|esm))?\\.[cm]?js$|/development/[^/]+\\.[cm]?js$");
    private static final int LEAST_BYTES = 300;

    /**
     * The options.
     *
     * @param ignore Packages whose development build may ship.
     */
    public record Config(List<Glob> ignore) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("development-build", Category.BUNDLE, new Config(List.of()))
                .forBrowsersOnly();
    }

    @Override
    public void check(RuleContext<Config> context) {
        Ignores ignores = new Ignores(context, context.ruleConfig().ignore());
        List<BundleModule> found = context.moduleGraph().modules().stream()
                .filter(module -> module.isShipped()
                        && module.path().contains("dev")
                        && module.owner().isPresent()
                        && !module.isOwnCode())
                .filter(module ->
                        DEVELOPMENT_FILE.matcher(module.portablePath()).find() && isDevelopmentVariant(module))
                .filter(module -> module.chunks().stream()
                        .flatMap(chunk -> chunk.assets().stream())
                        .anyMatch(asset -> asset.type() == AssetType.JS && asset.isMinified()))
                .filter(module -> module.size().rank() >= LEAST_BYTES && !ignores.hasName(Graphs.ownerName(module)))
                .toList();
        if (!found.isEmpty()) {
            ReportData data = ReportData.of("This minified build ships the development build of "
                            + Phrases.list(found.stream().map(Graphs::ownerName)) + ": "
                            + Size.sum(found.stream().map(BundleModule::size).toList()) + ", such as "
                            + found.get(0).path() + ".")
                    .withIdentity(
                            found.stream().map(Graphs::ownerName).distinct().toArray(String[]::new))
                    .withSuggestion(
                            "Define process.env.NODE_ENV as \"production\", and check for an alias or an export condition that picks the development file.");
            context.report(Graphs.blame(data, found.get(0)));
        }
        ignores.noteUnused();
    }

    /** Some packages, such as React Router, keep their only build in a folder named development. */
    private static boolean isDevelopmentVariant(BundleModule module) {
        return !module.portablePath().contains("/development/")
                || module.owner()
                        .flatMap(BundlePackage::manifest)
                        .map(manifest -> String.valueOf(manifest.get("exports")))
                        .orElse("")
                        .contains("development=");
    }
}
