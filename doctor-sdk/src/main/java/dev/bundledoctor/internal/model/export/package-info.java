/**
 * Gives the graphs in the shape of the JSON output. It is here because each type of the API exports itself with {@code
 * toMap}.
 */
@NullMarked
package dev.bundledoctor.internal.model.export;

import org.jspecify.annotations.NullMarked;
