/** Reads the record that every bundler plugin writes. {@code docs/record.md} describes it. */
@NullMarked
package dev.bundledoctor.internal.read.ingest.plugin;

import org.jspecify.annotations.NullMarked;
