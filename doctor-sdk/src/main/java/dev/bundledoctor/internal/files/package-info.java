/** Writes the user's files safely. */
@NullMarked
package dev.bundledoctor.internal.files;

import org.jspecify.annotations.NullMarked;
