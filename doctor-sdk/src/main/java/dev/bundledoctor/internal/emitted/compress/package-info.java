/** Measures what the parts of a file cost once it is compressed, and what cutting some of them out saves. */
@NullMarked
package dev.bundledoctor.internal.emitted.compress;

import org.jspecify.annotations.NullMarked;
