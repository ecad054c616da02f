package dev.bundledoctor.rules.internal.lazy;

import dev.bundledoctor.js.Js;
import dev.bundledoctor.rule.Suggestion;
import dev.bundledoctor.rules.internal.advice.ImportEditor;
import dev.bundledoctor.rules.internal.advice.Obstacle;
import dev.bundledoctor.rules.internal.advice.OnwardRequest;
import dev.bundledoctor.rules.internal.lazy.code.OwnBarrel;
import dev.bundledoctor.rules.internal.lazy.code.OwnFiles;
import dev.bundledoctor.rules.internal.lazy.code.Taken;
import dev.bundledoctor.rules.internal.lazy.code.Wait;
import dev.bundledoctor.rules.internal.lazy.edit.BarrelPruning;
import dev.bundledoctor.rules.internal.lazy.edit.LazyEdits;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** All the edits of one decision, or what stands in their way. */
final class DecisionEdits {
    private final Decision decision;
    private final OwnFiles files;
    private final List<OwnBarrel> barrels;
    private final Optional<Obstacle> obstacle;

    DecisionEdits(Decision decision, OwnFiles files) {
        this.decision = decision;
        this.files = files;
        this.barrels = OwnBarrel.keeping(decision.lost(), files);
        this.obstacle = decision.links().stream()
                .flatMap(link -> link.obstacle().stream())
                .findFirst()
                .or(() -> barrels.stream()
                        .flatMap(barrel -> barrel.obstacle(files).stream())
                        .findFirst());
    }

    Optional<Obstacle> obstacle() {
        return obstacle;
    }

    List<Suggestion.Fix> all() {
        Map<Taken, List<Wait>> uses = new LinkedHashMap<>();
        Map<Taken, List<String>> instead = new HashMap<>();
        // One file may be built into several modules, each with a link for the same name.
        Set<List<Object>> seen = new HashSet<>();
        Predicate<Taken> isNew = taken -> seen.add(List.of(taken.location(), taken.binding()));
        decision.keptStyles()
                .forEach((link, sheets) -> link.uses().forEach((taken, waits) -> {
                    if (isNew.test(taken)) {
                        uses.put(taken, waits);
                        instead.put(
                                taken,
                                sheets.stream()
                                        .flatMap(
                                                sheet -> OnwardRequest.of(
                                                        link.edge().from(), sheet.from(), sheet.request(), sheet.to())
                                                        .stream())
                                        .map(request -> ImportEditor.importLike(taken.statement(), "", request))
                                        .toList());
                    }
                }));
        barrels.stream()
                .flatMap(barrel -> barrel.imports(files).stream())
                .filter(isNew)
                .forEach(taken -> {
                    uses.put(taken, List.of());
                    instead.put(
                            taken,
                            List.of(ImportEditor.importLike(
                                    taken.statement(),
                                    ImportEditor.clauseOf(new Js.Binding(
                                            taken.exported(), taken.binding().local())),
                                    taken.request())));
                });
        return Stream.concat(
                        LazyEdits.of(uses, instead, files).stream(),
                        barrels.stream().flatMap(barrel -> BarrelPruning.of(barrel).stream()))
                .toList();
    }
}
