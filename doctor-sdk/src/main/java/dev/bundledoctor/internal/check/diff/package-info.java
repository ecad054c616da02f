/** Compares two builds, through the graph API alone. */
@NullMarked
package dev.bundledoctor.internal.check.diff;

import org.jspecify.annotations.NullMarked;
