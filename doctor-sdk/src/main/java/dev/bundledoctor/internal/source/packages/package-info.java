/** Sorts modules into packages, and tells the user's own code from the rest. */
@NullMarked
package dev.bundledoctor.internal.source.packages;

import org.jspecify.annotations.NullMarked;
