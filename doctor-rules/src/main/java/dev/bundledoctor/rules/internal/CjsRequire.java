package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.Ignores;
import dev.bundledoctor.rules.internal.support.Phrases;
import dev.bundledoctor.rules.internal.support.WrittenImports;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Finds {@code require()} calls that take a whole module.
 *
 * <h2>What it does</h2>
 *
 * <p>Reports a {@code require()} call in your own code that takes the whole module. It also reports an {@code import}
 * that your compiler has turned into a {@code require()} call.
 *
 * <p>These calls are not reported:
 *
 * <ul>
 *   <li>A call whose result is destructured, has just one property read from it, or is not used.
 *   <li>A plain re-export, as in {@code module.exports = require('./other.js')}.
 *   <li>A {@code require()} of JSON or of an asset.
 * </ul>
 *
 * <p>Until you set this rule yourself, it also accepts a {@code require()} of a CommonJS package, because an
 * {@code import} would not make that package any smaller.
 *
 * <h2>Why it matters</h2>
 *
 * <p>The bundler cannot see which of the module's exports are used, so it keeps them all.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * const legacy = require('./legacy.js');      // reported
 * const limit = require('./limits.js').limit; // fine
 * </pre>
 */
public final class CjsRequire implements Rule<CjsRequire.Config> {
    private static final Pattern REEXPORT = Pattern.compile("\\s*module\\.exports\\s*=\\s*require\\(.*");

    /**
     * The options.
     *
     * @param ignore Files whose calls are not reported, or modules that may be required whole. Each entry is a pattern
     *     or a part of a path.
     */
    public record Config(List<Glob> ignore) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("cjs-require", Category.BUNDLE, new Config(List.of()))
                .withCode("E1008")
                .forBrowsersOnly();
    }

    @Override
    public void check(RuleContext<Config> context) {
        Ignores ignores = new Ignores(context, context.ruleConfig().ignore());

        List<Dependency> compiled = new ArrayList<>();
        for (Dependency edge : Graphs.ownImports(context)) {
            if (edge.kind() != Dependency.Kind.REQUIRE
                    || !edge.isActive()
                    || !Graphs.isScript(edge.to())
                    || !Graphs.isScript(edge.from())) {
                continue;
            }
            Optional<Document> source = edge.from().source();
            if (source.isEmpty() && edge.usesExports().isEmpty()) {
                context.skip(Phrases.NO_SOURCES);
            }
            String line = source.flatMap(text -> edge.location()
                            .range()
                            .map(range -> text.line(range.start().line())))
                    .orElse("");
            boolean wasImport = WrittenImports.keywordOf(edge).isPresent();
            boolean isWhole = edge.importedNames().orElse(List.of()).contains("*")
                    && !REEXPORT.matcher(line).matches()
                    && (context.isConfigured()
                            || edge.to().isOwnCode()
                            || edge.to().format() == BundleModule.Format.ESM);
            if (!(wasImport || isWhole)
                    || ignores.hasPath(edge.from().path(), edge.to().path())) {
                continue;
            }
            if (wasImport) {
                compiled.add(edge);
            } else {
                context.report(ReportData.of("require('" + edge.request()
                                + "') takes the whole module, so none of its exports can be shaken out.")
                        .at(edge)
                        .withIdentity(edge.from().path(), edge.request())
                        .withSuggestion("Use `import { name } from '" + edge.request()
                                + "'`, or read one property: `require('" + edge.request() + "').name`."));
            }
        }
        if (!compiled.isEmpty()) {
            ReportData data = ReportData.of("Your compiler turns imports into require() calls (" + compiled.size()
                            + " of them), so nothing that they import can be shaken out.")
                    .withIdentity("compiler")
                    .withSuggestion(
                            "Keep ES modules for the bundler: `\"module\": \"esnext\"` in tsconfig.json, or `modules: false` in Babel's preset.");
            context.report(Graphs.at(data, compiled.get(0), compiled));
        }
        ignores.noteUnused();
    }
}
