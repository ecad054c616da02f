/** Reads source maps. */
@NullMarked
package dev.bundledoctor.internal.sourcemap;

import org.jspecify.annotations.NullMarked;
