/** Compares two builds: what changed in size, which import is to blame, and what a visitor must fetch again. */
@NullMarked
package dev.bundledoctor.internal.check.diff;

import org.jspecify.annotations.NullMarked;
