/** Measures emitted files and shares their bytes out among modules. */
@NullMarked
package dev.bundledoctor.internal.size;

import org.jspecify.annotations.NullMarked;
