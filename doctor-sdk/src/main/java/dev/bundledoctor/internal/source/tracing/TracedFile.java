package dev.bundledoctor.internal.source.tracing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.source.skim.Declarations;
import dev.bundledoctor.internal.source.skim.ScriptImports;
import dev.bundledoctor.internal.source.skim.WrittenImport;
import dev.bundledoctor.internal.tools.sourcemap.MapLink;
import dev.bundledoctor.internal.tools.sourcemap.SourceMap;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import dev.bundledoctor.js.Document;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What one file imports and passes on. It may be in no source map, as a barrel file or a shaken-out module is not. */
final class TracedFile {
    private static final Pattern SCRIPT = Pattern.compile("[cm]?[jt]sx?");
    private static final Pattern SCRIPT_BLOCK = Pattern.compile("<script\\b[^>]*>(.*?)</script>", Pattern.DOTALL);

    final String path;
    private final String code;
    private final Lazy<Optional<Declarations>> declarations = new Lazy<>(this::declare);

    TracedFile(String path, Supplier<Optional<String>> text) {
        this.path = path;
        String extension = SlashPaths.extension(path);
        if (extension.matches("vue|svelte")) {
            this.code = text.get().stream()
                    .flatMap(whole -> SCRIPT_BLOCK.matcher(whole).results())
                    .map(block -> block.group(1))
                    .collect(joining("\n"));
        } else {
            this.code = SCRIPT.matcher(extension).matches() ? text.get().orElse("") : "";
        }
    }

    List<WrittenImport> imports() {
        return ScriptImports.in(Document.of(path, code)).stream()
                .filter(written -> written.form() != WrittenImport.Form.URL)
                .toList();
    }

    Optional<Declarations> declarations() {
        return declarations.get();
    }

    /** Returns the paths of the files that its own source map names. A bundler that follows that map lists them in its place. */
    List<String> origins(ProjectFiles project) {
        MapLink link = MapLink.in(code.getBytes(UTF_8));
        String file = link.isInline() ? path : SlashPaths.join(SlashPaths.parent(path), link.url());
        try {
            Optional<byte[]> map = link.url().isEmpty()
                    ? Optional.empty()
                    : link.isInline() ? Optional.of(link.inlineMap()) : project.bytes(file);
            return map.isEmpty()
                    ? List.of()
                    : SourceMap.read(new ByteArrayInputStream(map.get()), false).sources().stream()
                            .map(source -> SlashPaths.join(SlashPaths.parent(file), source))
                            .toList();
        } catch (IOException unusable) {
            return List.of();
        }
    }

    private Optional<Declarations> declare() {
        return Declarations.of(code.getBytes(UTF_8));
    }

    /** Tells whether it has no code of its own, and only re-exports. */
    boolean onlyPassesOn() {
        return declarations()
                .filter(declared -> declared.units().isEmpty() && !declared.hasBareImport())
                .isPresent();
    }

    /** Tells whether a name is exported only as a type, so that a compiler drops an import of it. */
    boolean exportsAsType(String name) {
        return Stream.of("export type ", "export interface ")
                        .anyMatch(words -> code.contains(words + name + " ") || code.contains(words + name + "<"))
                && declarations()
                        .filter(declared -> declared.exports().contains(name))
                        .isEmpty();
    }
}
