package dev.bundledoctor.rules.internal.support;

import static java.util.stream.Collectors.toMap;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.js.Document;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What holds the copies of a package apart besides their versions: their peer dependencies, or a patch. */
public record CopyVariants(Build build, List<BundlePackage> copies) {
    /** Matches {@code ui@1.0.0_patch_hash=abc} of pnpm, and {@code ui-patch-0123456789} of Yarn. */
    private static final Pattern PATCH_MARK = Pattern.compile("patch_hash=[0-9a-z]+|-patch-[0-9a-f]{10}");
    /** Matches {@code ui-virtual-0123456789} of Yarn, and {@code .pnpm/ui@1.0.0_react@18.0.0} of pnpm. */
    private static final Pattern PEER_MARK =
            Pattern.compile("-virtual-[0-9a-f]{10}|\\.pnpm/[^/]+?@\\d[^/_(]*[_(][^/]+|\\.bun/[^/]+?@\\d[^/+]*\\+[^/]+");

    private record Pair(BundlePackage one, BundlePackage other) {
        boolean hasOneVersion() {
            return one.version().equals(other.version());
        }

        boolean differsInPath(Pattern mark) {
            return !markIn(mark, one).equals(markIn(mark, other));
        }

        private static String markIn(Pattern mark, BundlePackage copy) {
            Matcher found = mark.matcher(copy.path());
            return found.find() ? found.group() : "";
        }
    }

    /** Says what holds the copies apart and what to change, if an alias to one of them would change what runs. */
    public Optional<String> advice() {
        List<Pair> pairs = IntStream.range(0, copies.size())
                .boxed()
                .flatMap(at -> copies.stream().skip(at + 1L).map(other -> new Pair(copies.get(at), other)))
                .toList();
        List<Pair> twins = pairs.stream().filter(Pair::hasOneVersion).toList();
        // Where the ranges already forbid one copy, the importer has to be upgraded first, whatever its peers are.
        List<Pair> mergeable = new CopyRanges(build, copies).conflict(copies) ? twins : pairs;
        return mergeable.stream()
                .flatMap(pair -> differingPeer(pair).stream())
                .findFirst()
                .or(() -> twins.stream()
                        .flatMap(pair -> differingCode(pair).stream())
                        .findFirst())
                .or(() -> twins.stream()
                        .filter(pair -> pair.differsInPath(PEER_MARK))
                        .findFirst()
                        .map(pair -> "Your package manager installed one copy for each set of peer dependencies"
                                + peersInBrackets(pair.one())
                                + ", so the copies are not interchangeable. Give every importer the same versions of those"
                                + " peers, and install again."));
    }

    /** The peer may be that of a package further down, as when both copies use a plugin that has React as its peer. */
    private Optional<String> differingPeer(Pair start) {
        Set<Pair> seen = new HashSet<>(Set.of(start));
        for (Deque<Pair> pending = new ArrayDeque<>(seen); !pending.isEmpty(); ) {
            Pair pair = pending.remove();
            for (String peer : peersOf(pair.one())) {
                Optional<String> difference = describePeers(pair, peer);
                if (difference.isPresent()) {
                    return Optional.of("The copies run with different copies of the peer dependency " + peer + " ("
                            + difference.get() + "), so they are not interchangeable. Make every importer of "
                            + start.one().name() + " use the same " + peer + ", and install again.");
                }
            }
            for (BundlePackage used : pair.one().dependencies()) {
                shippedDependency(pair.other(), used.name())
                        .filter(other -> !other.equals(used))
                        .map(other -> new Pair(used, other))
                        .filter(seen::add)
                        .ifPresent(pending::add);
            }
        }
        return Optional.empty();
    }

    /** Tree shaking may have removed one copy's use of the peer, and then the installed folders tell. */
    private Optional<String> describePeers(Pair pair, String peer) {
        Optional<BundlePackage> one = shippedDependency(pair.one(), peer);
        Optional<BundlePackage> other = shippedDependency(pair.other(), peer);
        if (one.isPresent() && other.isPresent()) {
            return one.equals(other)
                    ? Optional.empty()
                    : Optional.of(
                            one.get().version().equals(other.get().version())
                                    ? one.get().path() + " and " + other.get().path()
                                    : one.get().label() + " and " + other.get().label());
        }
        List<String> folders = Stream.of(pair.one(), pair.other())
                .map(copy -> nestedPeer(copy, peer).orElse("none"))
                .distinct()
                .toList();
        return folders.size() > 1 && !pair.differsInPath(PEER_MARK)
                ? Optional.of(Phrases.list(folders.stream()))
                : Optional.empty();
    }

    /** Returns the folder in which Node's search upwards from a copy finds its peer. */
    private Optional<String> nestedPeer(BundlePackage copy, String peer) {
        return build.root()
                .flatMap(root -> Stream.iterate(
                                root.resolve(copy.path()).normalize(), Objects::nonNull, Path::getParent)
                        .map(folder -> folder.resolve("node_modules"))
                        .filter(folder -> peer.matches("[@\\w./-]+") && Files.isDirectory(folder.resolve(peer)))
                        .findFirst()
                        .map(folder ->
                                root.relativize(folder.resolve(peer)).toString().replace('\\', '/')));
    }

    /** A tool such as patch-package changes the files in place, so only their text shows it. */
    private static Optional<String> differingCode(Pair pair) {
        Map<String, BundleModule> others = pair.other().modules().stream()
                .collect(toMap(BundleModule::portablePath, module -> module, (first, second) -> first));
        return pair.one().modules().stream()
                .filter(module -> Optional.ofNullable(others.get(module.portablePath()))
                        .flatMap(CopyVariants::textOf)
                        .flatMap(text -> textOf(module).filter(own -> !own.equals(text)))
                        .isPresent())
                .findFirst()
                .map(module -> "their " + module.portablePath().replaceFirst("^node_modules/", "") + " differs")
                .or(() -> Optional.of("they are not patched alike").filter(unused -> pair.differsInPath(PATCH_MARK)))
                .map(reason -> "The copies have the same version, but " + reason
                        + ", so they are not interchangeable. Apply the same patch to all of them or to none, and install"
                        + " again.");
    }

    private static Optional<String> textOf(BundleModule module) {
        return module.source().map(Document::content);
    }

    private static Optional<BundlePackage> shippedDependency(BundlePackage copy, String name) {
        return copy.dependencies().stream()
                .filter(used -> used.name().equals(name))
                .findFirst();
    }

    /** Without the manifest, any package that it imports may be a peer. */
    private static List<String> peersOf(BundlePackage copy) {
        return copy.manifest()
                .map(manifest -> manifest.get("peerDependencies") instanceof Map<?, ?> peers
                        ? peers.keySet().stream().map(String::valueOf).sorted().toList()
                        : List.<String>of())
                .orElseGet(() ->
                        copy.dependencies().stream().map(BundlePackage::name).toList());
    }

    private static String peersInBrackets(BundlePackage copy) {
        List<String> peers = peersOf(copy);
        return peers.isEmpty() ? "" : " (" + Phrases.list(peers.stream()) + ")";
    }
}
