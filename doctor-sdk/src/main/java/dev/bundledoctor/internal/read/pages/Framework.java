package dev.bundledoctor.internal.read.pages;

import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Knows where one framework puts a production build, and which files each of its pages loads. It runs none of the
 * project's code.
 */
public interface Framework {
    /** Returns where the browser's files may be, given a project's folder or the folder that it builds into. */
    Stream<Path> placesIn(Path folder);

    /** Tells whether a folder holds the browser's files of a production build of this framework. */
    boolean made(Path output);

    /** Reads such a build. A manifest of an unknown shape throws {@link DoctorException}. */
    Survey read(Path output, Path project);

    /** Says how such a build is served. Only a visit asks. */
    default Hosting hosting(Path output, Path project) {
        return Hosting.ofFiles(output);
    }
}
