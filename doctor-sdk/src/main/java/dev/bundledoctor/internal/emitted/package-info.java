/** The stage that asks what is in the built files: their bytes, their source maps and the bundler's own code. */
@NullMarked
package dev.bundledoctor.internal.emitted;

import org.jspecify.annotations.NullMarked;
