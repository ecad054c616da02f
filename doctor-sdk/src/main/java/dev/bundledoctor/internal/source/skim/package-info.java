/** Skims a file for its top-level declarations, by its tokens. */
@NullMarked
package dev.bundledoctor.internal.source.skim;

import org.jspecify.annotations.NullMarked;
