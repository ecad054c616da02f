/** Finds files by the paths that a build names, and writes the user's output files safely. */
@NullMarked
package dev.bundledoctor.internal.tools.files;

import org.jspecify.annotations.NullMarked;
