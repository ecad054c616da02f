/** Writes the user's files safely. */
@NullMarked
package dev.bundledoctor.cli.internal.files;

import org.jspecify.annotations.NullMarked;
