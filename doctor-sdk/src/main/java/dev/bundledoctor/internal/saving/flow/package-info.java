/** Reachability, shortest paths and dominators on graphs of ints. Nothing here recurses. */
@NullMarked
package dev.bundledoctor.internal.saving.flow;

import org.jspecify.annotations.NullMarked;
