/** Writes the JSON of a comparison, and holds what several formats need of pages and imports. */
@NullMarked
package dev.bundledoctor.internal.write.output;

import org.jspecify.annotations.NullMarked;
