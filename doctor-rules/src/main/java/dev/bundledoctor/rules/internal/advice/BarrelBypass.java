package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Suggestion;
import dev.bundledoctor.rules.internal.support.Graphs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Rewrites the imports of one of the user's barrel files to name the files behind it. */
public final class BarrelBypass {
    /** One name as it is imported from behind the barrel, with the offset of the re-export that supplied it. */
    private record Redirect(Js.Binding binding, String request, int offsetInBarrel) {}

    private final BundleModule barrel;
    private final ExportOrigins origins = new ExportOrigins();
    private final Set<Suggestion.Fix> edits = new LinkedHashSet<>();
    private final List<Obstacle> obstacles = new ArrayList<>();

    private BarrelBypass(BundleModule barrel) {
        this.barrel = barrel;
    }

    /** The barrel only goes with the last import of it, so the finding gets edits for all, or the reason for none. */
    public static ReportData addTo(ReportData finding, BundleModule barrel) {
        BarrelBypass bypass = new BarrelBypass(barrel);
        Graphs.liveImporters(barrel).forEach(bypass::follow);
        return bypass.obstacles.isEmpty()
                ? finding.withUnsafeEdits(List.copyOf(bypass.edits))
                : bypass.obstacles.get(0).explain(finding);
    }

    private void follow(Dependency edge) {
        List<OwnScript.Use> uses = edge.from().isOwnCode() && edge.to().equals(barrel)
                ? OwnScript.of(edge.from()).stream()
                        .flatMap(script -> script.uses().stream())
                        .filter(use -> use.statement().request().equals(edge.request()))
                        .toList()
                : List.of();
        if (uses.isEmpty()) {
            obstacles.add(Obstacle.unknownUse(edge.location()));
        }
        uses.forEach(this::rewrite);
    }

    private void rewrite(OwnScript.Use use) {
        Js.Import statement = use.statement();
        if (statement.kind() != Js.Import.Kind.STATIC
                || use.script().file().variablesOf(statement).isEmpty()
                || ImportEditor.hasAttributes(statement)
                || statement.bindings().stream()
                        .anyMatch(binding -> binding.imported().equals("*"))) {
            obstacles.add(Obstacle.unknownUse(statement.node()));
            return;
        }
        List<String> imports = new ArrayList<>();
        ImportEditor.markedTypesOf(statement).ifPresent(imports::add);
        List<Redirect> redirects = new ArrayList<>();
        for (Js.Binding binding : statement.bindings()) {
            Optional<Redirect> redirect = redirect(use.script().module(), binding);
            if (redirect.isPresent()) {
                redirects.add(redirect.get());
            } else if (origins.declares(barrel, binding.imported())) {
                refuse(statement, binding, "which the barrel file declares itself");
            } else if (use.script()
                    .file()
                    .variableOf(statement, binding.local())
                    .filter(use.script()::isOnlyAType)
                    .isPresent()) {
                imports.add(ImportEditor.asType(statement, binding));
            } else {
                refuse(statement, binding, "for which no other request is certain");
            }
        }
        imports.addAll(importsOf(statement, redirects));
        edits.add(ImportEditor.replace(statement, imports));
    }

    private void refuse(Js.Import statement, Js.Binding binding, String reason) {
        obstacles.add(Obstacle.at(statement.node(), "takes `" + binding.imported() + "`, " + reason));
    }

    private Optional<Redirect> redirect(BundleModule importer, Js.Binding binding) {
        return origins.of(barrel, binding.imported())
                .filter(origin -> !ImportEditor.hasAttributes(origin.reexport()))
                .flatMap(origin -> OnwardRequest.of(
                                importer, barrel, origin.reexport().request(), origin.target())
                        .map(request -> new Redirect(
                                new Js.Binding(origin.name(), binding.local()),
                                request,
                                origin.reexport().node().startOffset())));
    }

    /** The imports keep the barrel's order, which is the order in which their modules run. */
    private static List<String> importsOf(Js.Import model, List<Redirect> redirects) {
        Map<String, List<Js.Binding>> byRequest = new LinkedHashMap<>();
        redirects.stream()
                .sorted(Comparator.comparingInt(Redirect::offsetInBarrel))
                .forEach(redirect -> byRequest
                        .computeIfAbsent(redirect.request(), unused -> new ArrayList<>())
                        .add(redirect.binding()));
        List<String> imports = new ArrayList<>();
        byRequest.forEach((request, bindings) -> {
            List<Js.Binding> named = new ArrayList<>();
            for (Js.Binding binding : bindings) {
                if (binding.imported().matches("default|\\*")) {
                    imports.add(ImportEditor.importLike(model, ImportEditor.clauseOf(binding), request));
                } else {
                    named.add(binding);
                }
            }
            if (!named.isEmpty()) {
                imports.add(ImportEditor.importLike(model, ImportEditor.clauseOf(named), request));
            }
        });
        return imports;
    }
}
