package dev.bundledoctor.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.source.reader.SourceReader;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.SourceFile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The files of a {@link TestBuild} that its entries reach, and their imports. */
final class PlainModules {
    private static final List<String> ENDINGS = List.of("", ".js", ".ts", ".jsx", ".tsx", "/index.js", "/index.ts");

    private record Link(String to, Js.Import syntax) {}

    final List<String> paths;
    final List<ImportFacts> imports = new ArrayList<>();

    private final Map<String, String> files;
    private final NavigableMap<String, String> aliases;
    private final Map<String, List<Link>> links = new TreeMap<>();

    PlainModules(TestBuild described) {
        files = described.files;
        aliases = described.aliases;
        Deque<String> pending = new ArrayDeque<>(described.entries.values());
        while (!pending.isEmpty()) {
            String path = pending.pop();
            if (!links.containsKey(path)) {
                List<Link> found = read(path).map(SourceFile::imports).orElse(List.of()).stream()
                        .filter(syntax -> syntax.kind() != Js.Import.Kind.TYPE)
                        .map(syntax -> new Link(resolve(path, syntax.request()), syntax))
                        .toList();
                links.put(path, found);
                found.forEach(link -> pending.add(link.to()));
            }
        }
        paths = List.copyOf(links.keySet());
        links.forEach((path, found) -> found.forEach(link -> imports.add(facts(path, link))));
    }

    String code(int module) {
        return requireNonNull(files.get(paths.get(module)));
    }

    ModuleFacts facts(int module, List<Integer> chunks) {
        String path = paths.get(module);
        boolean isEsm = read(path).stream()
                .flatMap(file -> file.scripts().stream())
                .flatMap(script -> script.program().children().stream())
                .anyMatch(node -> node.is("import_statement", "export_statement"));
        BundleModule.Format other =
                code(module).contains("exports") ? BundleModule.Format.COMMONJS : BundleModule.Format.UNKNOWN;
        return ModuleFacts.plain(
                ModuleFacts.Name.ofFile(path),
                isEsm ? BundleModule.Format.ESM : other,
                code(module).getBytes(UTF_8).length,
                chunks);
    }

    /** Returns a module and all that it imports statically. */
    Set<Integer> closure(int start) {
        Set<Integer> reached = new TreeSet<>(Set.of(start));
        for (int before = 0; before < reached.size(); ) {
            before = reached.size();
            imports.stream()
                    .filter(edge ->
                            reached.contains(edge.from()) && !edge.kind().isLazy())
                    .forEach(edge -> reached.add(edge.to()));
        }
        return reached;
    }

    private ImportFacts facts(String from, Link link) {
        Dependency.Kind kind = switch (link.syntax().kind()) {
            case STATIC, TYPE -> Dependency.Kind.IMPORT;
            case REEXPORT -> Dependency.Kind.REEXPORT;
            case DYNAMIC -> Dependency.Kind.DYNAMIC_IMPORT;
            case REQUIRE -> Dependency.Kind.REQUIRE;
        };
        int to = paths.indexOf(link.to());
        return new ImportFacts(
                paths.indexOf(from),
                to,
                List.of(to),
                new ImportFacts.Statement(
                        kind, link.syntax().request(), link.syntax().node().range()),
                ImportFacts.Use.UNKNOWN);
    }

    /** Of other files, such as Astro components and pages, only some code ships, which this plain bundler cannot tell. */
    private Optional<SourceFile> read(String path) {
        return SlashPaths.extension(path).matches("[cm]?[jt]sx?|vue|svelte")
                ? SourceReader.read(Document.of(path, requireNonNull(files.get(path))))
                : Optional.empty();
    }

    private String resolve(String from, String request) {
        // Of two aliases that fit, the longer sorts last.
        Optional<String> aliased = aliases.descendingMap().entrySet().stream()
                .filter(alias -> (request + "/").startsWith(alias.getKey() + "/"))
                .findFirst()
                .map(alias -> SlashPaths.normalize(
                        alias.getValue() + request.substring(alias.getKey().length())));
        List<String> places = new ArrayList<>(aliased.stream().toList());
        if (aliased.isEmpty() && request.startsWith(".")) {
            places.add(SlashPaths.join(SlashPaths.parent(from), request));
        } else {
            for (String folder = from; !folder.isEmpty(); ) {
                folder = SlashPaths.parent(folder);
                places.add(SlashPaths.join(folder, "node_modules/" + aliased.orElse(request)));
            }
        }
        return places.stream()
                .flatMap(place -> ENDINGS.stream().map(ending -> place + ending))
                .filter(files::containsKey)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(from + " imports \"" + request
                        + "\", which the test build lacks. Add it with withFile, withPackage or withAlias."));
    }
}
