package dev.bundledoctor.rules.internal;

import static java.util.stream.Collectors.groupingBy;

import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.Ignores;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Finds default imports of modules that have no default export.
 *
 * <h2>What it does</h2>
 *
 * <p>Reports a default import in your own code if the imported module has no default export. It checks imports of ES
 * modules, and imports of CommonJS modules that mark themselves with {@code __esModule}.
 *
 * <p>A default import of plain CommonJS is fine, because it gives you {@code module.exports}. For the same reason, a
 * {@code .mjs} file or a file in a {@code "type": "module"} package may import the default of any CommonJS module.
 *
 * <p>If the bundler warns about the same import, this rule's finding replaces that warning. If the bundler reports an
 * error instead, the finding replaces it only when this rule's severity is error too.
 *
 * <h2>Why it matters</h2>
 *
 * <p>The imported value is {@code undefined} at run time.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * import broken from 'no-default';    // reported
 * import { named } from 'no-default'; // fine
 * </pre>
 */
public final class DefaultImportCheck implements Rule<DefaultImportCheck.Config> {
    private static final Pattern MARKS_ES_MODULE =
            Pattern.compile("exports\\s*(\\.\\s*__esModule\\s*=|,\\s*['\"]__esModule['\"])");
    private static final Pattern MAY_HAVE_DEFAULT =
            Pattern.compile("\\bdefault\\b|module\\s*\\.\\s*exports\\s*=|Object\\s*\\.\\s*assign\\(\\s*exports");

    /**
     * The options.
     *
     * @param ignore Imports that are not reported, matched by the importing file, the imported file or the string in
     *     the import. Each entry is a pattern or a part of a path.
     */
    public record Config(List<Glob> ignore) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("default-import-check", Category.COMPILE, new Config(List.of()))
                .withCode("E1005");
    }

    @Override
    public void check(RuleContext<Config> context) {
        Ignores ignores = new Ignores(context, context.ruleConfig().ignore());
        Map<String, List<BuildError>> complaints =
                MissingDataException.attempt(context::errors).orElse(List.of()).stream()
                        .filter(error ->
                                error.location().isPresent() && error.message().contains("export 'default'"))
                        .collect(groupingBy(
                                error -> error.location().orElseThrow().path()));
        for (Dependency edge : Graphs.ownImports(context)) {
            boolean isEsImport = edge.kind() == Dependency.Kind.IMPORT || edge.kind() == Dependency.Kind.REEXPORT;
            if (!isEsImport || !Graphs.isScript(edge.to())) {
                continue;
            }
            List<BuildError> same = complaints.getOrDefault(edge.from().path(), List.of()).stream()
                    .filter(error -> error.message().contains("not found in '" + edge.request() + "'"))
                    .toList();
            if ((!same.isEmpty() || isBroken(context, edge))
                    && !ignores.hasPath(edge.from().path(), edge.to().path(), edge.request())) {
                ReportData data = describe(edge);
                context.report(data);
                same.stream()
                        .filter(error -> error.isWarning() || context.severity() == Severity.ERROR)
                        .forEach(error -> context.report(data, error));
            }
        }
        ignores.noteUnused();
    }

    /** A bundler that knows a module's exports complains itself, unless told not to. For the others, the text must do. */
    private static boolean isBroken(RuleContext<Config> context, Dependency edge) {
        BundleModule target = edge.to();
        Optional<List<String>> provided = target.providedExports();
        if (!edge.isActive()
                || provided.filter(names -> names.contains("default")).isPresent()) {
            return false;
        }
        Optional<List<String>> names = edge.importedNames();
        if (!names.map(taken -> taken.contains("default"))
                .orElseGet(() -> provided.isEmpty() && edge.usesExports().orElse(true))) {
            return false;
        }
        if (target.format() != BundleModule.Format.COMMONJS || hasNodeInterop(context, edge.from())) {
            return provided.isPresent() && target.format() == BundleModule.Format.ESM;
        }
        if (provided.isPresent()) {
            return provided.get().contains("__esModule");
        }
        if (edge.from().source().isEmpty() || target.source().isEmpty()) {
            context.skip(Phrases.NO_SOURCES);
            return false;
        }
        String code = target.source().orElseThrow().content();
        return names.isPresent()
                && MARKS_ES_MODULE.matcher(code).find()
                && !MAY_HAVE_DEFAULT.matcher(code).find();
    }

    private static boolean hasNodeInterop(RuleContext<Config> context, BundleModule importer) {
        return importer.path().matches(".*\\.m[jt]s")
                || importer.owner()
                        .map(BundlePackage::manifest)
                        .orElseGet(context.build()::manifest)
                        .filter(manifest -> "module".equals(manifest.get("type")))
                        .isPresent();
    }

    private static ReportData describe(Dependency edge) {
        String named = Phrases.list(
                edge.to().providedExports().orElse(List.of()).stream().filter(name -> !name.equals("__esModule")));
        return ReportData.of(edge.request() + " has no default export, so this default import is undefined.")
                .at(edge)
                .withIdentity(edge.from().path(), edge.request())
                .withSuggestion(
                        "Import what you need by name" + (named.isEmpty() ? "." : "; it exports " + named + "."));
    }
}
