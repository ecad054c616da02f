package dev.bundledoctor.internal.read.pages.templates;

import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.tools.lexer.Expr;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Shakapacker, Webpacker and Symfony's Encore list each entry's scripts and style sheets under {@code entrypoints}. */
final class EntrypointsManifest implements Manifest {
    @Override
    public Optional<Path> outputOf(Path file) {
        return Optional.ofNullable(file.getParent())
                .filter(folder -> Manifest.is(file, "(manifest|entrypoints)\\.json", "\"entrypoints\""));
    }

    @Override
    public String bundler() {
        return "webpack";
    }

    @Override
    public List<Listed> entriesIn(Path file, Deployment files) {
        return READER.json(file).get("entrypoints").members().entrySet().stream()
                .map(entry -> {
                    Expr lists = entry.getValue().get("assets").exists()
                            ? entry.getValue().get("assets")
                            : entry.getValue();
                    List<String> urls = Stream.of("js", "css")
                            .flatMap(type -> lists.get(type).items().stream())
                            // With integrity hashes, an item is an object.
                            .map(item -> item.text().or(item.get("src")::text).orElseThrow(() -> READER.unknown(file)))
                            .toList();
                    return new Listed(entry.getKey(), urls, List.of());
                })
                .toList();
    }
}
