/** Describes a build by its files and their source maps, where no bundler does. */
@NullMarked
package dev.bundledoctor.internal.read.ingest.folder;

import org.jspecify.annotations.NullMarked;
