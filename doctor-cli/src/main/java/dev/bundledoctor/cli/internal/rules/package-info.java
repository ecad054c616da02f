/** Finds, compiles, loads and explains rules. */
@NullMarked
package dev.bundledoctor.cli.internal.rules;

import org.jspecify.annotations.NullMarked;
