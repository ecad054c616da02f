package dev.bundledoctor.internal.read.visit;

import dev.bundledoctor.graph.PageRequest;
import dev.bundledoctor.internal.facts.FarComponent;
import dev.bundledoctor.internal.facts.Ranges;
import java.util.List;
import java.util.Map;

/**
 * What one page did in a browser.
 *
 * @param files the build's scripts and style sheets that it fetched, sorted
 * @param askedBy for each of those that the HTML does not name, the file that asked for it
 * @param problems why the page may have fetched less than it does for a real visitor
 * @param unused the stretches of each file that did not run
 * @param far the components that it drew only far below its first screen
 */
public record Sighting(
        List<String> files,
        Map<String, String> askedBy,
        List<String> problems,
        List<PageRequest> others,
        Map<String, Ranges> unused,
        List<FarComponent> far) {
    public boolean isSound() {
        return problems.isEmpty();
    }
}
