/** Opens stats, finds the documents in them, and hands each to its format's reader. */
@NullMarked
package dev.bundledoctor.internal.read.ingest;

import org.jspecify.annotations.NullMarked;
