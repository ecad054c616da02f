/** Reads snapshots. The format is described in {@code docs/ci.md}; every version that was ever released must stay readable. */
@NullMarked
package dev.bundledoctor.internal.ingest.snapshot;

import org.jspecify.annotations.NullMarked;
