package dev.bundledoctor.graph;

import dev.bundledoctor.annotation.Experimental;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Another build that a page takes code from, through Module Federation.
 *
 * @param name the name of its container; empty where the host's own code decides at run time what to load
 * @param isAtStart whether the page's first load has some of it
 * @param size that part's size, which is known only if the remote's build was in the run
 * @param output that build's output folder
 * @param files that build's files that the host can come to load, at the start or later
 */
@Experimental
public record Remote(
        String name, String url, boolean isAtStart, Optional<Size> size, Optional<Path> output, List<String> files) {}
