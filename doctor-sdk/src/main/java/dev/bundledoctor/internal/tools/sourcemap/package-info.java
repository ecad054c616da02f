/** Reads source maps. */
@NullMarked
package dev.bundledoctor.internal.tools.sourcemap;

import org.jspecify.annotations.NullMarked;
