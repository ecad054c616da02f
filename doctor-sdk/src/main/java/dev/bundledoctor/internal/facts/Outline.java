package dev.bundledoctor.internal.facts;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * The few figures of a build that a history draws. They stand at the head of a snapshot, so that a thousand are quick to read.
 *
 *
 * @param build the compiler's name, or empty
 * @param packages the parsed bytes of each package
 */
public record Outline(
        String app, boolean isInWorkspace, String build, List<FirstLoad> loads, Map<String, Long> packages) {
    /** The first load of a page, or of an entry in a build that has no pages. */
    public record FirstLoad(String name, boolean isPage, long parsed, OptionalLong gzip) {}
}
