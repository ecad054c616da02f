/** Finds, compiles, loads and explains rules. */
@NullMarked
package dev.bundledoctor.internal.rules;

import org.jspecify.annotations.NullMarked;
