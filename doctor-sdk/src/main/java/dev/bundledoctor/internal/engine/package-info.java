/** The one pipeline, as a job for each command. It is all that the command line sees of the internals. */
@NullMarked
package dev.bundledoctor.internal.engine;

import org.jspecify.annotations.NullMarked;
