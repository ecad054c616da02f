package dev.bundledoctor.internal.read.ingest.folder;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.internal.facts.EntryFacts;
import dev.bundledoctor.internal.read.pages.EntryFiles;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The entries that a server's manifest names, in a build where each file is a chunk. */
record ListedEntries(List<EntryFiles> entries) {
    Set<String> allFiles() {
        return entries.stream()
                .flatMap(entry -> entry.reach().fetched().stream())
                .collect(toSet());
    }

    List<EntryFacts> among(List<String> chunkFiles) {
        return entries.stream()
                .map(entry -> new EntryFacts(
                        entry.name(),
                        List.of(),
                        indexesOf(entry.initial()::contains, chunkFiles),
                        laterOf(entry, chunkFiles)))
                .toList();
    }

    /** The manifests do not all say which script asks for a lazy file, so it is a child of each file that its entry starts with. */
    List<Integer> childrenOf(String file, List<String> chunkFiles) {
        return entries.stream()
                .filter(entry -> entry.initial().contains(file) && !file.endsWith(".css"))
                .flatMap(entry -> laterOf(entry, chunkFiles).stream())
                .distinct()
                .sorted()
                .toList();
    }

    private static List<Integer> laterOf(EntryFiles entry, List<String> chunkFiles) {
        return indexesOf(
                name -> entry.reach().fetched().contains(name)
                        && !entry.initial().contains(name),
                chunkFiles);
    }

    private static List<Integer> indexesOf(Predicate<String> isWanted, List<String> chunkFiles) {
        return IntStream.range(0, chunkFiles.size())
                .filter(chunk -> isWanted.test(chunkFiles.get(chunk)))
                .boxed()
                .toList();
    }
}
