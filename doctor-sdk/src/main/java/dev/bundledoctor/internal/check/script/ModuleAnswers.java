package dev.bundledoctor.internal.check.script;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import dev.bundledoctor.js.Document;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What Rsdoctor's rules ask about a module or an import, where our API has no method for it. */
final class ModuleAnswers {
    private static final Pattern SCRIPT = Pattern.compile("[cm]?[jt]sx?");
    private static final Pattern LAYER = Pattern.compile(" \\((?!starter\\))([^()]+)\\)");

    private ModuleAnswers() {}

    static String variantOf(BundleModule module) {
        return module.key().substring(module.path().length());
    }

    static Optional<String> layerOf(BundleModule module) {
        return LAYER.matcher(variantOf(module))
                .results()
                .map(layer -> layer.group(1))
                .findFirst();
    }

    /** A component counts once a loader has made a script of it, but not its styles. */
    static boolean isScript(BundleModule module) {
        String extension = SlashPaths.extension(module.path());
        return module.kind() == BundleModule.Kind.FILE
                && (SCRIPT.matcher(extension).matches()
                        || (extension.matches("vue|svelte|mdx")
                                && !module.key().contains("type=style")
                                && isTransformed(module)));
    }

    static boolean isTransformed(BundleModule module) {
        return module.transformed()
                .map(Document::content)
                .filter(code -> !module.source().map(Document::content).equals(Optional.of(code)))
                .isPresent();
    }

    /** A picture has no text, which is no gap. A script with none is one. */
    static String textOf(BundleModule module, Optional<Document> text) {
        if (text.isEmpty() && isScript(module)) {
            throw new MissingDataException("The source of " + module.path()
                    + " is not at hand. Pass the project with --root, or the source maps with --dist.");
        }
        return text.map(Document::content).orElse("");
    }

    /** The bundler counts a module's bytes after its loaders, so only a module with loaders has to be read. */
    static long sourceBytesOf(BundleModule module) {
        return module.loaders().isEmpty()
                ? module.size().require(Measure.SOURCE)
                : module.source()
                        .map(text -> (long) text.content().getBytes(UTF_8).length)
                        .orElseGet(() -> module.size().require(Measure.SOURCE));
    }

    /** Returns each module's code in an asset, by the module's number. */
    static Map<Integer, String> shippedIn(Asset asset, Build build) {
        Map<BundleModule, String> texts = asset.shippedCode().stream()
                .collect(Collectors.toMap(
                        Asset.ShippedCode::module,
                        code -> code.pieces().stream()
                                .map(Asset.ShippedCode.Piece::text)
                                .collect(joining()),
                        String::concat));
        List<BundleModule> modules = build.moduleGraph().modules();
        return IntStream.range(0, modules.size())
                .filter(number -> texts.containsKey(modules.get(number)))
                .boxed()
                .collect(Collectors.toMap(number -> number, number -> texts.get(modules.get(number))));
    }

    /** Returns the imports that keep a module, if none of them uses an export. */
    static List<Dependency> idleImportersOf(BundleModule module) {
        List<Dependency> live = module.importers().stream()
                .filter(edge -> edge.liveTargets().contains(module))
                .toList();
        return module.isShipped()
                        && live.stream()
                                .allMatch(edge -> edge.kind() == Dependency.Kind.IMPORT
                                        && !edge.usesExports().orElse(true))
                ? live
                : List.of();
    }

    /** Returns Rspack's name for a {@code require()}, which says whether a property is read from it, or it is exported again. */
    static String requireTypeOf(Dependency edge) {
        String line = edge.from()
                .source()
                .flatMap(text -> edge.location()
                        .range()
                        .map(range -> text.line(range.start().line())))
                .orElse("");
        String call = "require\\s*\\(\\s*['\"`]" + Pattern.quote(edge.request()) + "['\"`]\\s*\\)";
        if (Pattern.compile("exports(\\.\\w+)?\\s*=\\s*" + call + "(\\.\\w+)*\\s*(;|$)")
                .matcher(line)
                .find()) {
            return "cjs export require";
        }
        boolean readsProperty = line.isEmpty()
                ? edge.importedNames()
                        .filter(names -> !names.isEmpty() && !names.contains("*"))
                        .isPresent()
                : Pattern.compile(call + "\\s*[.\\[]").matcher(line).find();
        return readsProperty ? "cjs full require" : "cjs require";
    }
}
