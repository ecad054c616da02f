package dev.bundledoctor.rules.internal.lazy;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.rules.internal.advice.ExportOrigins;
import dev.bundledoctor.rules.internal.advice.ImportEditor;
import dev.bundledoctor.rules.internal.advice.OnwardRequest;
import dev.bundledoctor.rules.internal.advice.OwnScript;
import dev.bundledoctor.rules.internal.lazy.code.OwnFiles;
import dev.bundledoctor.rules.internal.lazy.code.Taken;
import dev.bundledoctor.rules.internal.lazy.code.Wait;
import dev.bundledoctor.rules.internal.lazy.code.Waits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Sorts the names that one of the user's imports takes into those that can wait and those that cannot. */
final class Links {
    /** Chosen by judgement. Barrel files are seldom nested deeper. */
    private static final int MOST_BARRELS = 5;

    /** The links of an import that can wait, and the modules that the rest of it keeps. */
    record Split(List<Link> waiting, List<BundleModule> needed) {}

    private final OwnFiles files;
    private final Waits waits;
    private final ExportOrigins origins = new ExportOrigins();
    private final Map<Dependency, Split> splits = new HashMap<>();

    Links(OwnFiles files, Waits waits) {
        this.files = files;
        this.waits = waits;
    }

    Split of(Dependency edge, List<BundleModule> targets) {
        return splits.computeIfAbsent(edge, unused -> split(edge, targets));
    }

    private Split split(Dependency edge, List<BundleModule> targets) {
        Split whole = new Split(List.of(), targets);
        Optional<OwnScript> script = files.of(edge.from());
        List<Js.Import> statements = script.stream()
                .flatMap(own -> own.uses().stream())
                .map(OwnScript.Use::statement)
                .filter(statement ->
                        statement.request().equals(edge.request()) && statement.kind() != Js.Import.Kind.DYNAMIC)
                .toList();
        if (statements.isEmpty()
                || statements.stream()
                        .anyMatch(statement -> statement.kind() != Js.Import.Kind.STATIC
                                || ImportEditor.hasAttributes(statement)
                                || script.get().file().variablesOf(statement).isEmpty())) {
            return whole;
        }
        Map<List<BundleModule>, List<Taken>> byTargets = new LinkedHashMap<>();
        for (Js.Import statement : statements) {
            for (Js.Binding binding : statement.bindings()) {
                Taken taken = pastBarrels(
                        new Taken(script.get(), statement, binding, edge.to(), binding.imported(), edge.request()),
                        targets);
                byTargets
                        .computeIfAbsent(
                                taken.origin().equals(edge.to()) ? targets : List.of(taken.origin()),
                                unused -> new ArrayList<>())
                        .add(taken);
            }
        }
        List<Link> waiting = new ArrayList<>();
        Set<BundleModule> needed = new LinkedHashSet<>(targets);
        byTargets.keySet().forEach(needed::removeAll);
        byTargets.forEach((own, names) -> {
            Map<Taken, List<Wait>> uses = new LinkedHashMap<>();
            boolean canWait = names.stream()
                    .allMatch(taken -> waits.of(taken)
                            .map(found -> uses.put(taken, found) == null)
                            .orElse(false));
            if (canWait) {
                waiting.add(new Link(edge, own, uses));
            } else {
                needed.addAll(own);
            }
        });
        return new Split(waiting, List.copyOf(needed));
    }

    /** An {@code import()} of a barrel file would load all that is behind it, so the name is followed to its own file. */
    private Taken pastBarrels(Taken written, List<BundleModule> targets) {
        Taken taken = written;
        for (int barrels = 0;
                barrels < MOST_BARRELS && taken.origin().isOwnCode() && !targets.contains(taken.origin());
                barrels++) {
            Taken outer = taken;
            taken = behind(outer)
                    .flatMap(origin -> OnwardRequest.of(
                                    written.script().module(),
                                    outer.origin(),
                                    origin.reexport().request(),
                                    origin.target())
                            .map(request -> new Taken(
                                    written.script(),
                                    written.statement(),
                                    written.binding(),
                                    origin.target(),
                                    origin.name(),
                                    request)))
                    .orElse(outer);
        }
        return targets.contains(taken.origin()) ? taken : written;
    }

    /** A barrel may also import a name and list it in an {@code export} of its own. */
    private Optional<ExportOrigins.Origin> behind(Taken taken) {
        BundleModule barrel = taken.origin();
        return origins.of(barrel, taken.exported())
                .or(() -> files.of(barrel).stream()
                        .flatMap(script -> script.file().imports().stream())
                        .filter(statement -> statement.kind() == Js.Import.Kind.STATIC)
                        .flatMap(statement -> statement.bindings().stream()
                                .filter(binding -> binding.local().equals(taken.exported()))
                                .flatMap(binding -> barrel.dependencies().stream()
                                        .filter(edge -> edge.request().equals(statement.request()))
                                        .map(edge ->
                                                new ExportOrigins.Origin(statement, edge.to(), binding.imported()))))
                        .findFirst());
    }
}
