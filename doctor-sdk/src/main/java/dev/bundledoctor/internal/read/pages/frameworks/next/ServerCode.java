package dev.bundledoctor.internal.read.pages.frameworks.next;

import static dev.bundledoctor.internal.read.pages.frameworks.next.NextJs.MANIFESTS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The code that a server runs for a page. */
final class ServerCode {
    private static final Pattern CHUNK = Pattern.compile("\"(server/chunks/[^\"]+\\.js)\"");
    /** Chosen by judgement. A list of a few hundred chunks stays below it. */
    private static final int MOST_LIST_BYTES = 50_000;

    private final Path output;
    private final Map<Path, Set<String>> namedPaths = new HashMap<>();

    ServerCode(Path output) {
        this.output = output;
    }

    /** Returns a page's own file, given its name in the output, and the chunks that were traced for it. */
    Stream<Path> filesOf(String page) {
        Path file = output.resolve(page);
        // An export is not traced, but Turbopack's page is no more than a list of its chunks.
        Stream<Path> listed = LocalPaths.sizeOf(file) < MOST_LIST_BYTES && Files.isRegularFile(file)
                ? CHUNK.matcher(new String(Deployment.read(file), UTF_8))
                        .results()
                        .flatMap(found -> LocalPaths.resolve(output, found.group(1)).stream())
                : Stream.empty();
        Stream<Path> traced = MANIFESTS.optionalJson(Path.of(file + ".nft.json")).get("files").texts().stream()
                .flatMap(name -> LocalPaths.resolve(file.resolveSibling(""), name).stream())
                .filter(chunk -> chunk.startsWith(output.resolve("server/chunks"))
                        && chunk.toString().endsWith(".js"));
        return Stream.of(Stream.of(file), listed, traced)
                .flatMap(paths -> paths)
                .distinct();
    }

    /** Returns the absolute paths in a page's code. They name its segments and its client components. */
    Set<String> pathsNamedBy(String page) {
        return filesOf(page)
                .flatMap(code -> namedPaths.computeIfAbsent(code, ServerCode::pathsIn).stream())
                .collect(toSet());
    }

    /** Next.js 14 names a client component as {@code /app/Chart.jsx#default}, and its manifest lacks that ending. */
    private static Set<String> pathsIn(Path code) {
        Tokens tokens = MANIFESTS.script(code);
        return IntStream.range(0, tokens.count())
                .mapToObj(tokens::string)
                .flatMap(Optional::stream)
                .filter(SlashPaths::isAbsolute)
                .flatMap(path -> Stream.of(path, path.replaceFirst("#[^/\\\\]*$", "")))
                .collect(toSet());
    }
}
