/** Compares two builds, through the graph API alone. */
@NullMarked
package dev.bundledoctor.internal.diff;

import org.jspecify.annotations.NullMarked;
