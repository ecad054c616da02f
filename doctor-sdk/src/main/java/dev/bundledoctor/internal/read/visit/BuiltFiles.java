package dev.bundledoctor.internal.read.visit;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.files.OutputFolder;
import dev.bundledoctor.internal.tools.support.Digests;
import dev.bundledoctor.internal.tools.support.Parallel;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;

/** A build's scripts and style sheets on disk, and the URLs that stand for them. */
public final class BuiltFiles {
    private static final int HASH_BYTES = 12;

    private final OutputFolder folder;
    private final List<String> names;
    private final Map<String, String> byPath = new HashMap<>();

    public BuiltFiles(BuildFacts build, OutputFolder folder) {
        this.folder = folder;
        this.names = build.assets().stream()
                .filter(asset -> (asset.type() == AssetType.JS || asset.type() == AssetType.CSS)
                        && asset.traits().inlinedInto() == null)
                .map(AssetFacts::name)
                .toList();
        // Next.js serves ../public/chat.js as /chat.js.
        names.forEach(name -> byPath.put(SlashPaths.withoutQuery(name).replaceFirst("^(\\.\\./)+[^/]+/", ""), name));
    }

    public Path folder() {
        return folder.path();
    }

    public List<String> names() {
        return names;
    }

    /** Finds the file behind a URL. The base path is not in the folder, so the longest tail of the URL that is a file decides. */
    public Optional<String> at(String url) {
        for (String tail = SlashPaths.decoded(url.replaceFirst("[?#].*", ""));
                ;
                tail = tail.substring(tail.indexOf('/') + 1)) {
            if (byPath.containsKey(tail) || !tail.contains("/")) {
                return Optional.ofNullable(byPath.get(tail));
            }
        }
    }

    public byte[] read(String name) {
        return Deployment.read(folder.find(name)
                .orElseThrow(() -> new DoctorException(name + " is not in " + folder.path() + ". Build again.")));
    }

    public long sizeOf(String name) {
        return folder.find(name).map(LocalPaths::sizeOf).orElse(-1L);
    }

    /** Returns a hash of each file that a visit depends on: the scripts, the style sheets and these pages of HTML. */
    public SortedMap<String, String> hashesWith(Collection<String> pages) {
        return hashesOf(Stream.concat(names.stream(), pages.stream()).toList());
    }

    /** Returns each file's hash, or an empty text for one that is absent. */
    SortedMap<String, String> hashesOf(Collection<String> some) {
        SortedMap<String, String> hashes = new ConcurrentSkipListMap<>();
        Parallel.run(some.stream()
                .<Runnable>map(name -> () -> hashes.put(
                        name,
                        folder.find(name)
                                .map(file -> Digests.hex(Deployment.read(file), HASH_BYTES))
                                .orElse("")))
                .toList());
        return hashes;
    }
}
