package dev.bundledoctor.internal.read.pages.templates;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.tools.lexer.Expr;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Vite's manifest has a record for each chunk, with its style sheets and the keys of the chunks that it imports. */
final class ViteManifest implements Manifest {
    @Override
    public Optional<Path> outputOf(Path file) {
        return Optional.ofNullable(file.getParent())
                .filter(folder -> Manifest.is(file, "manifest\\.json", "\"isEntry\""))
                .map(folder -> folder.endsWith(".vite") ? folder.resolve("..").normalize() : folder);
    }

    @Override
    public String bundler() {
        return "vite";
    }

    @Override
    public List<Listed> entriesIn(Path file, Deployment files) {
        Map<String, Expr> chunks = READER.json(file).members();
        // With `cssCodeSplit: false`, one sheet under this key has the styles of every entry.
        List<String> commonSheet = Stream.ofNullable(chunks.get("style.css"))
                .filter(sheet -> !sheet.get("isEntry").isTrue())
                .flatMap(sheet -> sheet.get("file").text().stream())
                .toList();
        return chunks.keySet().stream()
                .filter(key -> requireNonNull(chunks.get(key)).get("isEntry").isTrue())
                .map(key -> new Listed(
                        key,
                        Stream.concat(filesFrom(key, List.of("imports"), chunks, file).stream(), commonSheet.stream())
                                .toList(),
                        filesFrom(key, List.of("imports", "dynamicImports"), chunks, file)))
                .toList();
    }

    private static List<String> filesFrom(String entry, List<String> links, Map<String, Expr> chunks, Path file) {
        List<String> files = new ArrayList<>();
        Set<String> seen = new HashSet<>(Set.of(entry));
        Deque<String> pending = new ArrayDeque<>(seen);
        while (!pending.isEmpty()) {
            Expr chunk = Optional.ofNullable(chunks.get(pending.pop())).orElseThrow(() -> READER.unknown(file));
            files.add(chunk.get("file").text().orElseThrow(() -> READER.unknown(file)));
            files.addAll(chunk.get("css").texts());
            links.stream()
                    .flatMap(link -> chunk.get(link).texts().stream())
                    .filter(seen::add)
                    .forEach(pending::add);
        }
        return files;
    }
}
