package dev.bundledoctor.internal.edit;

import dev.bundledoctor.graph.Build;

/**
 * The first load of a page, or of an entry where there are no pages.
 *
 * @param build its name, because a build for old browsers has the same entries as the one for current browsers
 * @param name the route, or the entry's name
 */
public record Load(String build, String name) {
    static Load of(Build build, String name) {
        return new Load(nameOf(build), name);
    }

    static String nameOf(Build build) {
        return build.name().orElse("");
    }
}
