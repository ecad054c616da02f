package dev.bundledoctor.internal.read.ingest.webpack;

import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Links each worker's chunks to the chunks that start the worker, because the stats give them no parent. */
final class WorkerLinks {
    private WorkerLinks() {}

    /** Adds the import from a loader's stub to the entry of the child compilation that it starts. */
    static void linkChildCompilations(
            List<RawCompilation> family, ModuleTable modules, ChunkTable chunks, ImportAssembler imports) {
        Map<String, Integer> starters = new HashMap<>();
        for (RawCompilation compilation : family) {
            for (RawModule module : compilation.modules.values()) {
                if (!modules.nameOf(module).loaders().isEmpty()
                        && chunks.shipped().containsKey(module)) {
                    starters.merge(modules.pathOf(modules.indexOf(module)), modules.indexOf(module), Math::max);
                }
            }
        }
        for (RawCompilation child : family.subList(1, family.size())) {
            for (RawModule module : chunks.ships(child) ? child.modules.values() : List.<RawModule>of()) {
                int worker = modules.indexOf(module);
                int starter = starters.getOrDefault(modules.pathOf(worker), worker);
                boolean isEntry = module.reasons.keySet().stream().anyMatch(reason -> reason.importer() == null);
                if (isEntry && starter != worker) {
                    imports.addWorker(starter, worker);
                }
            }
        }
    }

    static void linkChunks(List<ImportFacts> imports, List<ModuleFacts> modules, ChunkTable chunks) {
        RawCompilation top = chunks.rows().isEmpty() ? null : chunks.rows().get(0).compilation;
        for (ImportFacts start : imports) {
            if (start.kind() != Dependency.Kind.WORKER || start.liveTargets().isEmpty()) {
                continue;
            }
            for (int index : modules.get(start.to()).chunks()) {
                ChunkTable.Row worker = chunks.rows().get(index);
                List<ChunkTable.Row> group = new ArrayList<>(chunks.find(worker.compilation, worker.raw.siblings));
                group.add(worker);
                boolean isPage = worker.raw.initial && worker.compilation == top;
                if (!isPage && group.stream().anyMatch(row -> row.raw.hasRuntime)) {
                    for (int parent : modules.get(start.from()).chunks()) {
                        group.forEach(row -> chunks.rows().get(parent).children.add(row.index));
                    }
                }
            }
        }
    }
}
