package dev.bundledoctor.internal.source.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.source.skim.Declarations;
import dev.bundledoctor.js.Document;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Reads the modules' files from the project, each file once. It serves the steps that refine the facts, which run
 * before the texts in stats and source maps can be looked up.
 */
final class FilesOnDisk {
    private final BuildFacts build;
    private final ProjectFiles project;
    private final Map<Integer, Optional<Document>> texts = new ConcurrentHashMap<>();
    private final Map<Integer, Optional<FileImports>> imports = new ConcurrentHashMap<>();

    FilesOnDisk(BuildFacts build, ProjectFiles project) {
        this.build = build;
        this.project = project;
    }

    Optional<Document> textOf(int module) {
        String path = build.modules().get(module).path();
        return texts.computeIfAbsent(module, unused -> project.text(path).map(text -> Document.of(path, text)));
    }

    Optional<Declarations> declarationsOf(int module) {
        return textOf(module).flatMap(text -> Declarations.of(text.content().getBytes(UTF_8)));
    }

    /** Returns the names that an import takes: by the stats, or else by the importer's file. */
    Optional<List<String>> namesOf(ImportFacts edge) {
        return Optional.ofNullable(edge.statement().names())
                .or(() -> imports.computeIfAbsent(
                                edge.from(), module -> textOf(module).map(FileImports::new))
                        .flatMap(file -> file.namesOf(edge)));
    }
}
