/** Loads builds from files: the one path that the command line and the Java entry class share. */
@NullMarked
package dev.bundledoctor.internal.read.load;

import org.jspecify.annotations.NullMarked;
