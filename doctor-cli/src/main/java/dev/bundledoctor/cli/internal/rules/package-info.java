/** Hands the built-in rules to the engine. */
@NullMarked
package dev.bundledoctor.cli.internal.rules;

import org.jspecify.annotations.NullMarked;
