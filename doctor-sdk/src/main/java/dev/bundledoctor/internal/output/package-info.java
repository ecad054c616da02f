/** Writes the documented JSON. */
@NullMarked
package dev.bundledoctor.internal.output;

import org.jspecify.annotations.NullMarked;
