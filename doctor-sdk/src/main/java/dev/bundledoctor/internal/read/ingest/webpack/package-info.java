/**
 * Reads the stats of webpack and Rspack. The {@code Raw} types follow the file; the assemblers turn them into facts.
 */
@NullMarked
package dev.bundledoctor.internal.read.ingest.webpack;

import org.jspecify.annotations.NullMarked;
