/** Finds the code that a first load could do without, and decides where to cut it off. */
@NullMarked
package dev.bundledoctor.rules.internal.lazy;

import org.jspecify.annotations.NullMarked;
