package dev.bundledoctor.rules.internal.lazy.code;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.rules.internal.advice.FolderScripts;
import dev.bundledoctor.rules.internal.advice.Obstacle;
import dev.bundledoctor.rules.internal.advice.OnwardRequest;
import dev.bundledoctor.rules.internal.advice.OwnScript;
import dev.bundledoctor.rules.internal.advice.Toolchain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A file of the user's that only passes on other files' exports, some of which are to load later. Next.js loads every client component
 * that such a file names as soon as a Server Component imports it, so those names have to leave it.
 *
 * @param leaving the statements that name those files, each with its file
 */
public record OwnBarrel(OwnScript script, Map<Js.Import, BundleModule> leaving) {
    /** One name that leaves: the statement that brings it, and what that statement's file calls it. */
    private record Source(Js.Import statement, BundleModule module, String name) {}

    /** Returns the barrels that would keep some of these modules on a page. */
    public static List<OwnBarrel> keeping(Set<BundleModule> lost, OwnFiles files) {
        if (Toolchain.of(files.build()) != Toolchain.NEXT) {
            return List.of();
        }
        boolean hasClientComponent = lost.stream()
                .anyMatch(module -> files.has(module) && OwnFiles.textOf(module).contains("use client"));
        Set<String> paths = lost.stream().map(BundleModule::path).collect(toSet());
        return lost.stream()
                .filter(files::has)
                .flatMap(module -> module.importers().stream())
                .map(Dependency::from)
                .filter(importer -> !paths.contains(importer.path()) && (hasClientComponent || importer.isShipped()))
                .flatMap(importer -> files.of(importer).stream())
                .distinct()
                .filter(OwnBarrel::onlyPassesOn)
                .map(script -> {
                    Map<Js.Import, BundleModule> leaving = new LinkedHashMap<>();
                    script.file().imports().stream()
                            .filter(statement -> statement.kind() != Js.Import.Kind.TYPE)
                            .forEach(statement -> script.module().dependencies().stream()
                                    .filter(edge -> edge.request().equals(statement.request())
                                            && files.has(edge.to())
                                            && paths.contains(edge.to().path()))
                                    .forEach(edge -> leaving.put(statement, edge.to())));
                    return new OwnBarrel(script, leaving);
                })
                .toList();
    }

    /** Returns the names in its own {@code export { … }} lists that leave. */
    public List<Node> leavingSpecifiers() {
        return specifiers().filter(specifier -> sourceOf(specifier).isPresent()).toList();
    }

    /** Returns each import of a name that leaves, as it has to be written from now on. */
    public List<Taken> imports(OwnFiles files) {
        Map<String, Source> names = names(files);
        return usesIn(files)
                .flatMap(use -> use.statement().bindings().stream()
                        .flatMap(binding -> Stream.ofNullable(names.get(binding.imported()))
                                .flatMap(source -> OnwardRequest.of(
                                                use.script().module(),
                                                script.module(),
                                                source.statement().request(),
                                                source.module())
                                        .stream()
                                        .map(request -> new Taken(
                                                use.script(),
                                                use.statement(),
                                                binding,
                                                source.module(),
                                                source.name(),
                                                request)))))
                .toList();
    }

    /** Says why the names cannot leave: something else may need them there. */
    public Optional<Obstacle> obstacle(OwnFiles files) {
        Set<String> names = names(files).keySet();
        Set<Js.Binding> rewritten = imports(files).stream()
                .filter(taken -> taken.statement().kind() == Js.Import.Kind.STATIC && !taken.isAlsoAType())
                .map(Taken::binding)
                .collect(toSet());
        Stream<String> inBuild = usesIn(files)
                .filter(use -> use.statement().bindings().isEmpty()
                        || use.statement().bindings().stream()
                                .anyMatch(binding -> binding.imported().equals("*")
                                        || (names.contains(binding.imported())
                                                && (use.statement().kind() != Js.Import.Kind.STATIC
                                                        || !rewritten.contains(binding)))))
                .map(use -> use.location().toString());
        return Stream.concat(inBuild, outsideNaming(names, files))
                .findFirst()
                .map(user -> new Obstacle("Next.js loads every client component that "
                        + script.source().path() + " passes on, and " + user
                        + " may need them there. Import them from their own files first"));
    }

    /** Server Components and tests are in no bundle for browsers. */
    private Stream<String> outsideNaming(Set<String> names, OwnFiles files) {
        Pattern naming = Pattern.compile("\\b(import|export)\\b[^;'\"{}]*\\{[^{}]*\\b("
                + names.stream().map(Pattern::quote).collect(joining("|")) + ")\\b[^{}]*}\\s*from");
        return files.build().root().stream()
                .flatMap(root -> FolderScripts.in(root).stream()
                        .filter(file ->
                                !files.hasPath(root.relativize(file).toString().replace('\\', '/'))
                                        && naming.matcher(read(file)).find())
                        .map(file -> root.relativize(file).toString())
                        .sorted());
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException gone) {
            return "";
        }
    }

    private Stream<OwnScript.Use> usesIn(OwnFiles files) {
        return files.modulesOf(script.module()).stream()
                .flatMap(module -> module.importers().stream())
                .flatMap(edge -> files.of(edge.from()).stream()
                        .flatMap(importer -> importer.file().imports().stream()
                                .filter(statement -> statement.request().equals(edge.request()))
                                .map(statement -> new OwnScript.Use(importer, statement))))
                .distinct();
    }

    private Map<String, Source> names(OwnFiles files) {
        Map<String, Source> names = new HashMap<>();
        specifiers()
                .forEach(specifier -> sourceOf(specifier)
                        .ifPresent(source -> names.put(
                                specifier
                                        .field("alias")
                                        .or(() -> specifier.field("name"))
                                        .orElseThrow()
                                        .text(),
                                source)));
        leaving.forEach((statement, module) -> statement.bindings().stream()
                .filter(unused -> statement.kind() == Js.Import.Kind.REEXPORT)
                .forEach(binding -> {
                    if (binding.local().equals("*")) {
                        files.of(module).stream()
                                .flatMap(target -> target.file().exports().stream())
                                .map(Js.Export::name)
                                .filter(name -> !name.equals("default"))
                                .forEach(name -> names.put(name, new Source(statement, module, name)));
                    } else {
                        names.put(binding.local(), new Source(statement, module, binding.imported()));
                    }
                }));
        return names;
    }

    private Optional<Source> sourceOf(Node specifier) {
        return leaving.entrySet().stream()
                .filter(entry -> entry.getKey().kind() == Js.Import.Kind.STATIC)
                .flatMap(entry -> entry.getKey().bindings().stream()
                        .filter(binding -> binding.local().equals(Nodes.textOf(specifier, "name")))
                        .map(binding -> new Source(entry.getKey(), entry.getValue(), binding.imported())))
                .findFirst();
    }

    private Stream<Node> specifiers() {
        return statementsOf(script)
                .filter(statement -> statement.is("export_statement")
                        && statement.field("source").isEmpty())
                .flatMap(Node::descendants)
                .filter(node -> node.is("export_specifier"));
    }

    private static boolean onlyPassesOn(OwnScript script) {
        return statementsOf(script)
                .allMatch(statement -> statement.is("import_statement", "comment")
                        || (statement.is("export_statement")
                                && statement
                                        .field("declaration")
                                        .or(() -> statement.field("value"))
                                        .isEmpty()));
    }

    private static Stream<Node> statementsOf(OwnScript script) {
        return script.file().scripts().stream().flatMap(block -> block.program().children().stream());
    }
}
