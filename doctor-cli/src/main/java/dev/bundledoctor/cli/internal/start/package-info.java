/** Starts the process, and turns every failure into an exit code. */
@NullMarked
package dev.bundledoctor.cli.internal.start;

import org.jspecify.annotations.NullMarked;
