package dev.bundledoctor.internal.source.imports;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.js.Document;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Tells how a module exports, where the stats do not. */
public final class ModuleFormats {
    private static final Pattern ES_STATEMENT = Pattern.compile(
            "(?m)(?:^\\h*|[;}])(?:export\\s*[{*]|export\\s+(?:default|const|let|var|function|class|async)\\b|import\\s*[{*'\"]|import\\s+[\\w$]+\\s*(?:,|from\\b))");

    private static final Pattern COMMONJS_EXPORT = Pattern.compile("\\bmodule\\.exports\\b|\\bexports[.\\[,]");

    private ModuleFormats() {}

    /** Rules ask this of every module in a build, so the text is searched for the keywords and is not parsed. */
    public static BundleModule.Format of(ModuleFacts module, Supplier<Optional<Document>> code) {
        if (module.kind() != BundleModule.Kind.FILE) {
            return module.format();
        }
        // The extension is trusted over the stats, which only hint at a format, and Next.js's loaders upset the hints.
        if (module.path().endsWith(".mjs")) {
            return BundleModule.Format.ESM;
        }
        if (module.format() != BundleModule.Format.UNKNOWN) {
            return module.format();
        }
        String text = code.get().map(Document::content).orElse("");
        if (ES_STATEMENT.matcher(text).find()) {
            return BundleModule.Format.ESM;
        }
        return COMMONJS_EXPORT.matcher(text).find() ? BundleModule.Format.COMMONJS : BundleModule.Format.UNKNOWN;
    }
}
