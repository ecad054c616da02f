/** Writes snapshots. {@code docs/ci.md} describes the format. */
@NullMarked
package dev.bundledoctor.internal.write.snapshot;

import org.jspecify.annotations.NullMarked;
