/** Writes and reads snapshots. {@code docs/ci.md} describes the format; every released version must stay readable. */
@NullMarked
package dev.bundledoctor.internal.snapshot;

import org.jspecify.annotations.NullMarked;
