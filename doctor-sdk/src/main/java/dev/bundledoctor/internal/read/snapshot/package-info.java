/** Reads snapshots. Every released version of the format must stay readable; {@code docs/ci.md} describes it. */
@NullMarked
package dev.bundledoctor.internal.read.snapshot;

import org.jspecify.annotations.NullMarked;
