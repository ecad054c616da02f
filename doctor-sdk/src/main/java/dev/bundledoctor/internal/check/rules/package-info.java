/** Finds, compiles, loads and explains rules. */
@NullMarked
package dev.bundledoctor.internal.check.rules;

import org.jspecify.annotations.NullMarked;
