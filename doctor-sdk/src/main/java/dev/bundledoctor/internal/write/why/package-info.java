/** Explains why a package or module is in a build. */
@NullMarked
package dev.bundledoctor.internal.write.why;

import org.jspecify.annotations.NullMarked;
