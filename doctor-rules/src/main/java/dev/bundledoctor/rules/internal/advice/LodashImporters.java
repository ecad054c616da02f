package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.SourceFile;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds what keeps all of lodash in the build, beside the imports that can be edited. */
final class LodashImporters {
    private static final Pattern REQUEST = Pattern.compile("['\"`]" + WholeLodash.REQUEST + "['\"`]");

    private LodashImporters() {}

    /** For a build with no import graph: tells by the libraries' texts whether one of them imports all of lodash. */
    static boolean includeALibrary(Build build) {
        return shipped(build)
                .filter(module -> !module.isOwnCode())
                .anyMatch(module -> module.portablePath().equals("node_modules/lodash/fp.js")
                        || (!module.portablePath().startsWith("node_modules/lodash/")
                                && namesLodash(module)
                                && module.sourceFile().stream()
                                        .flatMap(file -> file.imports().stream())
                                        .anyMatch(statement -> statement.kind() != Js.Import.Kind.TYPE
                                                && WholeLodash.isRequestOfWhole(statement.request()))));
    }

    /** For a build with no import graph: finds a file in a language that cannot be edited, such as MDX, that names lodash. */
    static Optional<Obstacle> unreadable(Build build) {
        return shipped(build)
                .filter(module -> module.isOwnCode()
                        && !module.path().endsWith(".json")
                        && namesLodash(module)
                        && module.sourceFile().isEmpty())
                .findFirst()
                .map(module -> Obstacle.unknownUse(Location.of(module.path())));
    }

    /** For a build with no import graph: finds a re-export of lodash in a file that the source maps leave out. */
    static Optional<Obstacle> unmapped(Build build) {
        return UnmappedFiles.of(build).stream()
                .filter(text -> REQUEST.matcher(text.content()).find())
                .flatMap(text -> build.sourceFileOf(text).stream())
                .flatMap(file -> file.imports().stream())
                .filter(statement ->
                        statement.kind() != Js.Import.Kind.TYPE && WholeLodash.isRequestOfWhole(statement.request()))
                .findFirst()
                .map(statement -> Obstacle.unknownUse(statement.node()));
    }

    /** For a build with no import graph: finds a file that passes lodash on, and that an alias may bring into the build. */
    static Optional<Obstacle> aliased(Build build) {
        return UnmappedFiles.behindAliases(build)
                .filter(text -> text.content().contains("lodash")
                        && REQUEST.matcher(text.content()).find())
                .flatMap(text -> build.sourceFileOf(text).stream())
                .flatMap(file -> file.imports().stream()
                        .filter(statement ->
                                WholeLodash.isRequestOfWhole(statement.request()) && passesOn(file, statement)))
                .findFirst()
                .map(statement ->
                        Obstacle.at(statement.node(), "re-exports lodash, and an alias may lead to that file"));
    }

    /** A file that does more with lodash, as a test does, would emit code. It is in no map because it is not in the build. */
    private static boolean passesOn(SourceFile file, Js.Import statement) {
        return statement.kind() == Js.Import.Kind.REEXPORT
                || (statement.kind() == Js.Import.Kind.STATIC
                        && file.variablesOf(statement).stream()
                                .flatMap(variable -> variable.references().stream())
                                .flatMap(reference -> reference.node().parent().stream())
                                .anyMatch(holder -> holder.is("export_specifier", "export_statement")));
    }

    /** Finds an import that the bundler saw and the source does not show, such as one that a plugin provides. */
    static Optional<Obstacle> unwritten(List<Dependency> importers, List<OwnScript.Use> uses) {
        return importers.stream()
                .filter(edge -> writtenAs(edge, uses).findAny().isEmpty())
                .findFirst()
                .map(edge -> Obstacle.unknownUse(edge.location()));
    }

    /** Finds an import under which {@code import trim from 'lodash/trim.js'} may not give the function. */
    static Optional<Obstacle> resolvedUnusually(List<Dependency> importers, List<OwnScript.Use> uses) {
        return importers.stream()
                .flatMap(edge -> {
                    if (edge.request().equals("lodash") && edge.to().path().endsWith(".min.js")) {
                        return Stream.of(Obstacle.at(edge.location(), "goes through an alias that names one file"));
                    }
                    return mayLackInterop(edge, uses)
                            ? Stream.of(Obstacle.at(
                                    edge.location(),
                                    "is compiled to `require`, where a default import needs `esModuleInterop`"))
                            : Stream.empty();
                })
                .findFirst();
    }

    /** A default import that works already shows that the compiler has the setting. */
    private static boolean mayLackInterop(Dependency edge, List<OwnScript.Use> uses) {
        return edge.kind() == Dependency.Kind.REQUIRE
                && edge.from().path().matches(".*\\.[cm]?tsx?")
                && writtenAs(edge, uses)
                        .flatMap(use -> use.statement().bindings().stream())
                        .noneMatch(binding -> binding.imported().equals("default"));
    }

    /** A compiler or a plugin may respell a request for lodash, so any request of the whole library in the file fits. */
    private static Stream<OwnScript.Use> writtenAs(Dependency edge, List<OwnScript.Use> uses) {
        return uses.stream()
                .filter(use -> use.location().path().equals(edge.from().path())
                        && (edge.request().isEmpty() || WholeLodash.isRequestOfWhole(edge.request())));
    }

    private static Stream<BundleModule> shipped(Build build) {
        return build.moduleGraph().modules().stream().filter(BundleModule::isShipped);
    }

    private static boolean namesLodash(BundleModule module) {
        return module.source()
                .filter(text -> text.content().contains("lodash")
                        && REQUEST.matcher(text.content()).find())
                .isPresent();
    }
}
