/** Reads the requests and route tables in emitted scripts, without running them. */
@NullMarked
package dev.bundledoctor.internal.read.script;

import org.jspecify.annotations.NullMarked;
