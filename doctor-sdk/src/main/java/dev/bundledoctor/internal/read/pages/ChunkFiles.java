package dev.bundledoctor.internal.read.pages;

import dev.bundledoctor.internal.facts.AssetNames;
import dev.bundledoctor.internal.read.script.ChunkNames;
import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The files behind a request for one of webpack's chunks.
 *
 * @param lacking the URLs of scripts that the runtime would ask for in vain
 */
record ChunkFiles(List<String> present, List<String> lacking) {
    /** Looks for the files, given the folder of the script that holds the runtime. */
    static ChunkFiles of(Expr id, ChunkNames names, String folder, Deployment files) {
        Function<String, Optional<String>> find = url -> locate(url, names.publicPath(), folder, files);
        List<String> styles =
                names.stylesOf(id).stream().map(find).flatMap(Optional::stream).toList();
        List<String> scripts = names.scriptsOf(id);
        // A name without a hash is computed for chunks that are already in another file too.
        return new ChunkFiles(
                Stream.concat(scripts.stream().map(find).flatMap(Optional::stream), styles.stream())
                        .toList(),
                scripts.stream()
                        .filter(url -> find.apply(url).isEmpty()
                                && url.endsWith(".js")
                                && AssetNames.looksHashed(url)
                                && names.promisesScript(id, !styles.isEmpty()))
                        .toList());
    }

    /** A name starts in the bundler's output folder. That holds the runtime at some depth, and may lie below the site's root. */
    private static Optional<String> locate(String url, String publicPath, String folder, Deployment files) {
        for (String above = folder; !above.isEmpty(); above = SlashPaths.parent(above)) {
            String name = Urls.pathOf(url, above);
            if (files.sizes().containsKey(name)) {
                return Optional.of(name);
            }
        }
        return files.longestTail(publicPath + url, "");
    }
}
