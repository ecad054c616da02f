/** A class for each command, and the groups of options that they share. */
@NullMarked
package dev.bundledoctor.cli.internal.command;

import org.jspecify.annotations.NullMarked;
