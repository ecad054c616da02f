package dev.bundledoctor.internal.read.ingest.folder;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.sourcemap.SourceMap;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the library files behind some sources of a build's maps. A bundler that follows a library's own map names what the
 * library was made from, such as {@code ../../shared/src/queue.js}, which may lie anywhere but in the package. The library's
 * map still lists that source, so the installed packages are searched for it, nearest first.
 */
final class LibraryMaps {
    /** Chosen for speed: a source that no library has would otherwise cost a read of every map that is installed. */
    private static final long MOST_BYTES = 200_000_000;

    /** A library often has the same code in several formats, and bundlers prefer the ES modules to these. */
    private static final Pattern SECOND_CHOICE = Pattern.compile("(?i)(^|[/._-])(cjs|commonjs|umd|iife|min)[/._-]");

    /** A file of a library, and the wanted sources that its map lists. */
    private record Holder(Path library, Path file, Set<MapSource> sources) {
        boolean isSecondChoice() {
            return SECOND_CHOICE
                    .matcher(SlashPaths.normalize(library.relativize(file).toString()))
                    .find();
        }
    }

    private final Map<String, List<MapSource>> wanted;
    private final Set<Path> shipping;
    private final Map<MapSource, List<Holder>> holders = new HashMap<>();
    private long bytesRead;

    private LibraryMaps(Set<MapSource> sources, Set<Path> shipping) {
        this.wanted = sources.stream().collect(groupingBy(MapSource::fileName));
        this.shipping = shipping;
    }

    /**
     * Returns the library's file for each source whose owner is clear.
     *
     * @param shipping the real folders of the packages that are known to be in the build
     */
    static Map<MapSource, Path> filesBehind(Set<MapSource> sources, Path project, Set<Path> shipping) {
        LibraryMaps maps = new LibraryMaps(sources, shipping);
        Set<Path> seen = new HashSet<>();
        List<Path> level = sources.isEmpty()
                ? List.of()
                : Stream.concat(shipping.stream().sorted(), InstalledPackages.neededBy(project, true))
                        .filter(seen::add)
                        .toList();
        while (!level.isEmpty() && maps.holders.size() < sources.size() && maps.bytesRead < MOST_BYTES) {
            level.forEach(maps::search);
            level = level.stream()
                    .flatMap(library -> InstalledPackages.neededBy(library, false))
                    .filter(seen::add)
                    .toList();
        }
        Map<MapSource, Path> files = new HashMap<>();
        maps.holders.forEach((source, all) -> maps.choose(all).ifPresent(file -> files.put(source, file)));
        return files;
    }

    private void search(Path library) {
        for (Path map : bytesRead < MOST_BYTES ? InstalledPackages.mapsOf(library) : List.<Path>of()) {
            bytesRead += LocalPaths.sizeOf(map);
            Path file = map.resolveSibling(String.valueOf(map.getFileName()).replaceFirst("\\.map$", ""));
            Holder holder = new Holder(library, file, wantedIn(map));
            holder.sources()
                    .forEach(source -> holders.computeIfAbsent(source, unused -> new ArrayList<>())
                            .add(holder));
        }
    }

    private Set<MapSource> wantedIn(Path file) {
        try {
            if (read(file, false).sources().stream()
                    .noneMatch(name -> wanted.containsKey(SlashPaths.fileName(SourcePaths.pathIn(name))))) {
                return Set.of();
            }
            SourceMap map = read(file, true);
            return IntStream.range(0, map.sources().size())
                    .mapToObj(source -> MapSource.of(map, source, file.resolveSibling("")))
                    .flatMap(original -> wanted.getOrDefault(original.fileName(), List.of()).stream()
                            .filter(source -> source.isCopyOf(original)))
                    .collect(toSet());
        } catch (IOException unusable) {
            // No bundler can have followed this map either.
            return Set.of();
        }
    }

    /**
     * Packages of one monorepo may each hold a copy of a shared source. The file that explains most of the build is then
     * taken, and none if two packages explain as much.
     */
    private Optional<Path> choose(List<Holder> all) {
        Comparator<Holder> byEvidence = Comparator.<Holder>comparingInt(
                        holder -> holder.sources().size())
                .thenComparing(holder -> shipping.contains(holder.library()));
        Holder best = Collections.max(all, byEvidence.thenComparing(holder -> !holder.isSecondChoice()));
        return all.stream()
                        .anyMatch(other ->
                                !other.library().equals(best.library()) && byEvidence.compare(other, best) == 0)
                ? Optional.empty()
                : Optional.of(best.file());
    }

    private static SourceMap read(Path file, boolean withDigests) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return withDigests ? SourceMap.readWithDigests(in) : SourceMap.read(in, false);
        }
    }
}
