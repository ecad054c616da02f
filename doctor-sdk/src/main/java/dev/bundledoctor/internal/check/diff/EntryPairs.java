package dev.bundledoctor.internal.check.diff;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Load;
import dev.bundledoctor.graph.MissingDataException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Recognises each entry of a build in an earlier one. */
final class EntryPairs {
    private EntryPairs() {}

    /**
     * Pairs the entries of the two builds. Entries of the same name must still pair if only one build's format has ids,
     * or if two pages share an id.
     */
    static List<Pairing.Pair<Entry>> of(Build base, Build head) {
        return new Pairing<>(base.chunkGraph().entries(), head.chunkGraph().entries())
                .by(entry -> List.of(entry.id(), entry.name()))
                .byUnique(Entry::id)
                .by(Entry::name)
                .byUnique(EntryPairs::startOf)
                .byOverlap(EntryPairs::ownFilesOf, (earlier, later) -> {
                    Map<String, Long> kept = ownFilesOf(earlier);
                    int all = kept.size();
                    kept.keySet().retainAll(ownFilesOf(later).keySet());
                    return kept.size() * 2 > all;
                })
                .all();
    }

    /**
     * Returns the files that an entry starts from, by which a renamed entry is recognised. If they are unknown, this
     * returns the entry itself, which matches no other entry.
     */
    private static Object startOf(Entry entry) {
        List<String> paths = MissingDataException.attempt(entry::modules).orElse(List.of()).stream()
                .map(BundleModule::portablePath)
                .sorted()
                .toList();
        return paths.isEmpty() ? entry : paths;
    }

    /**
     * Returns the user's files in an entry's initial load. An entry is recognised by most of these files even if both
     * it and its starting file were renamed.
     */
    private static Map<String, Long> ownFilesOf(Entry entry) {
        Map<String, Long> files = new HashMap<>();
        MissingDataException.attempt(() -> entry.chunks(Load.INITIAL).stream()
                        .flatMap(chunk -> chunk.modules().stream())
                        .filter(BundleModule::isOwnCode)
                        .toList())
                .ifPresent(modules -> modules.forEach(module -> files.put(module.portablePath(), 1L)));
        return files;
    }
}
