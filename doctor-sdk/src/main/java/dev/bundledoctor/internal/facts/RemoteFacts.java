package dev.bundledoctor.internal.facts;

import dev.bundledoctor.graph.Measure;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A remote of Module Federation, as one page of its host knows it.
 *
 * @param name the name of its container
 * @param atStart what the page takes from it in its first load, if the page loads it then
 * @param ever what the host takes from it at any time
 * @param found what that comes to, if the remote's build is in the run
 */
public record RemoteFacts(String name, String url, Optional<Demand> atStart, Demand ever, Optional<Found> found) {
    /**
     * What a host asks of a remote.
     *
     * @param modules the names of exposed modules, such as {@code ./Button}
     * @param provided the shared packages that the host has, so that the remote needs no copy of its own
     */
    public record Demand(Set<String> modules, Set<String> provided) {
        public static final Demand NONE = new Demand(Set.of(), Set.of());
    }

    /**
     * What a remote's build tells.
     *
     * @param output its output folder on this machine
     * @param bytes the size of the files that load at the start
     * @param files all of its files that the host can come to load
     */
    public record Found(Optional<Path> output, Map<Measure, Long> bytes, List<String> files) {}

    public RemoteFacts with(Found build) {
        return new RemoteFacts(name, url, atStart, ever, Optional.of(build));
    }
}
