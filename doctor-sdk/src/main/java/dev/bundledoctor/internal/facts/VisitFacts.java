package dev.bundledoctor.internal.facts;

import dev.bundledoctor.graph.PageRequest;
import java.util.List;
import java.util.Optional;

/**
 * What a browser has added to a page.
 *
 * @param isSound whether the page loaded as it should, so that its files are the ones that the browser fetched
 * @param fromFiles the page as the build's files alone tell it, if they know it
 * @param others its requests for anything but the build's scripts and styles
 * @param far the components that it drew only far below its first screen
 */
public record VisitFacts(
        boolean isSound, Optional<PageFacts> fromFiles, List<PageRequest> others, List<FarComponent> far) {}
