/** Reads esbuild's metafile, which is also what Angular writes as its stats. */
@NullMarked
package dev.bundledoctor.internal.read.ingest.esbuild;

import org.jspecify.annotations.NullMarked;
