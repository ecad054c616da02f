/** The text formats. Each escapes the user's text in its own way. */
@NullMarked
package dev.bundledoctor.internal.write.format;

import org.jspecify.annotations.NullMarked;
