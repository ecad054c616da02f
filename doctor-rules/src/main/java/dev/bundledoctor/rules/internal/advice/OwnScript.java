package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Reference;
import dev.bundledoctor.js.SourceFile;
import dev.bundledoctor.js.Variable;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Suggestion;
import dev.bundledoctor.rule.Trace;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One of the user's files, read as they wrote it. It needs no import graph, so source maps are enough. */
public record OwnScript(BundleModule module, SourceFile file) {
    /** An import in it. */
    public record Use(OwnScript script, Js.Import statement) {
        public Location location() {
            return Location.of(script.source().path(), statement.node().range());
        }

        /** Returns an import of the same style: its quotes and its semicolon. */
        String restyled(String clause, String request) {
            return ImportEditor.importLike(statement, clause, request);
        }

        /** Returns the edit that puts these lines in its place. With none, its own line goes too. */
        Suggestion.Fix replacedBy(List<String> lines) {
            return ImportEditor.replace(statement, lines);
        }
    }

    /** Returns the imports of a package, or of a file in it, in the user's files that the build uses. */
    public static List<Use> usesOf(Build build, String packageName) {
        Set<String> seen = new HashSet<>();
        return build.moduleGraph().modules().stream()
                .filter(module -> module.isOwnCode() && isInUse(module) && seen.add(module.path()))
                .filter(module -> module.source()
                        .filter(source -> source.content().contains(packageName))
                        .isPresent())
                .flatMap(module -> of(module).stream())
                .flatMap(script -> script.uses().stream())
                .filter(use -> (use.statement.request() + "/").startsWith(packageName + "/"))
                .toList();
    }

    public static Optional<OwnScript> of(BundleModule module) {
        return module.sourceFile().map(file -> new OwnScript(module, file));
    }

    /** Places a finding at the first of some imports. One more of them makes it new to a baseline. */
    public static ReportData at(ReportData data, List<Use> uses) {
        ReportData placed = data.withDocument(
                uses.get(0).script.source(), uses.get(0).statement.node().range());
        return uses.size() < 2
                ? placed
                : placed.withTrace(new Trace(
                        "All " + uses.size() + " imports",
                        uses.stream().map(Use::location).toList()));
    }

    public Document source() {
        return file.document();
    }

    /** Returns the imports that can bring code into the browser. */
    public List<Use> uses() {
        return file.imports().stream()
                .filter(statement -> statement.kind() != Js.Import.Kind.TYPE && !runsOnServer(statement.node()))
                .map(statement -> new Use(this, statement))
                .toList();
    }

    /** Tells whether an imported name is used, and only in types, so that {@code import type} serves. */
    boolean isOnlyAType(Variable variable) {
        return !variable.references().isEmpty()
                && variable.references().stream().allMatch(reference -> reference.use() == Reference.Use.TYPE)
                && file.doubtsAbout(variable).isEmpty();
    }

    /** Of an Astro component, only the {@code <script>} elements are sent to the browser. */
    private boolean runsOnServer(Node node) {
        return source().path().endsWith(".astro")
                && file.scripts().stream()
                        .filter(script -> script.role() == SourceFile.Script.Role.MODULE)
                        .map(SourceFile.Script::program)
                        .noneMatch(program ->
                                program.startOffset() <= node.startOffset() && node.endOffset() <= program.endOffset());
    }

    private static boolean isInUse(BundleModule module) {
        return module.isShipped()
                || MissingDataException.attempt(
                                () -> module.dependencies().stream().anyMatch(Dependency::isActive))
                        .orElse(false);
    }
}
