package dev.bundledoctor.graph;

import dev.bundledoctor.annotation.Experimental;
import dev.bundledoctor.js.Range;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The part of a page's first load that did not run: scripts that were never executed, and style rules that matched nothing. Its
 * sizes are known only as {@link Measure#PARSED}. Such code may still be needed after a click.
 */
@Experimental
public interface UnusedCode {
    /**
     * The place of a component far below the first screen.
     *
     * @param height in pixels
     * @param wasPushedDown whether it started on the first screen, until what stands above it grew
     */
    record Place(int height, boolean wasPushedDown) {}

    /** Returns its size in all of the page's files. */
    Size size();

    /** Returns its size in one file. */
    Size sizeIn(Asset file);

    /** Returns each module that has some, with its size there, largest first. Throws {@link MissingDataException} if modules are unknown. */
    Map<BundleModule, Size> byModule();

    /** Returns the same for each package. */
    Map<BundlePackage, Size> byPackage();

    /** Returns the lines of a module's source, counted from 1, of which no shipped code ran. That needs a source map. */
    List<Integer> linesOf(BundleModule module);

    /** Tells whether any shipped code of a stretch of a module's source ran. It gives nothing if no source map leads there. */
    Optional<Boolean> hasRun(BundleModule module, Range range);

    /**
     * Returns the place of the React component that a stretch of a module's source renders, if the page drew it only far
     * below its first screen, and it has little text. Such code ran, and yet no visitor saw it.
     */
    Optional<Place> placeBelowFold(BundleModule module, Range range);

    /** Returns the same for the Angular component whose element has this name. */
    Optional<Place> placeBelowFold(String tag);
}
