/** Scanners for HTML-like text and the code in it. They find where things start and end, and know no scopes. */
@NullMarked
package dev.bundledoctor.internal.source.reader.markup;

import org.jspecify.annotations.NullMarked;
