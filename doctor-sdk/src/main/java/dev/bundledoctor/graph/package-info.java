/** A build as chunk, module and package graphs, the same for every bundler. The interfaces are for reading; later releases add methods to them, so do not implement them. */
@NullMarked
package dev.bundledoctor.graph;

import org.jspecify.annotations.NullMarked;
