package dev.bundledoctor.internal.source.imports;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.js.Document;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells how a module exports, where the stats do not. */
public final class ModuleFormats {
    private static final Pattern ES_STATEMENT = Pattern.compile(
            "export\\s*[{*]|export\\s+(?:default|const|let|var|function|class|async)\\b|import\\s*[{*'\"]|import\\s+[\\w$]+\\s*(?:,|from\\b)");
    private static final Pattern COMMONJS_EXPORT = Pattern.compile("(?<=\\bmodule\\.)exports\\b|\\bexports[.\\[,]");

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
        if (Stream.of("import", "export")
                .anyMatch(word -> placesOf(ES_STATEMENT, word, text).anyMatch(at -> startsStatement(text, at)))) {
            return BundleModule.Format.ESM;
        }
        return placesOf(COMMONJS_EXPORT, "exports", text).findAny().isPresent()
                ? BundleModule.Format.COMMONJS
                : BundleModule.Format.UNKNOWN;
    }

    /** Trying a pattern only where its word stands is many times quicker than a search. */
    private static IntStream placesOf(Pattern pattern, String word, String text) {
        Matcher matcher = pattern.matcher(text).useTransparentBounds(true);
        return IntStream.iterate(text.indexOf(word), at -> at >= 0, at -> text.indexOf(word, at + 1))
                .filter(at -> matcher.region(at, text.length()).lookingAt());
    }

    private static boolean startsStatement(String text, int at) {
        int start = at;
        while (start > 0 && (text.charAt(start - 1) == ' ' || text.charAt(start - 1) == '\t')) {
            start--;
        }
        return start == 0 || "\r\n".indexOf(text.charAt(start - 1)) >= 0 || ";}".indexOf(text.charAt(at - 1)) >= 0;
    }
}
