/** Describes a build by its files and their source maps, for when there are no stats from a bundler. */
@NullMarked
package dev.bundledoctor.internal.read.ingest.folder;

import org.jspecify.annotations.NullMarked;
