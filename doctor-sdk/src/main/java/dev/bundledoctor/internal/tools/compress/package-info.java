/** Compresses with gzip and Brotli, and unpacks the compressed copies of emitted files. */
@NullMarked
package dev.bundledoctor.internal.tools.compress;

import org.jspecify.annotations.NullMarked;
