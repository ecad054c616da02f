/** Reads the graph that Next.js writes for {@code next build --analyze}. */
@NullMarked
package dev.bundledoctor.internal.read.ingest.turbopack;

import org.jspecify.annotations.NullMarked;
