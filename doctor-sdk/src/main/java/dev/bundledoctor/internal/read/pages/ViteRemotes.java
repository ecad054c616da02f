package dev.bundledoctor.internal.read.pages;

import dev.bundledoctor.internal.read.script.Script;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The remotes that Module Federation's plugin for Vite registers. What a page takes from them is not followed, so each is a caveat. */
final class ViteRemotes {
    /** Only a build with one of the plugin's files is searched. */
    private static final Pattern OWN_FILE = Pattern.compile("hostInit|__mf_|remoteEntry|localSharedImportMap");

    private ViteRemotes() {}

    static Stream<String> caveatsOn(Set<String> files, Set<Script> scripts) {
        return files.stream().noneMatch(OWN_FILE.asPredicate())
                ? Stream.empty()
                : scripts.stream()
                        .flatMap(script -> script.tokens().objectsWith("entryGlobalName"))
                        .flatMap(remote -> remote
                                .get("name")
                                .text()
                                .flatMap(name -> remote.get("entry").text().map(url -> name + " from " + url))
                                .stream())
                        .distinct()
                        .sorted()
                        .map(remote -> "It may also load any amount of the remote " + remote
                                + ", which is not counted. `doctor visit` lists those requests.");
    }
}
