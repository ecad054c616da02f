/** The text formats. Each escapes the user's text in its own way. */
@NullMarked
package dev.bundledoctor.internal.format;

import org.jspecify.annotations.NullMarked;
