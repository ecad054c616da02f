/** Streams JSON in and out. The reader passes over unwanted values with a plain byte scan. */
@NullMarked
package dev.bundledoctor.internal.tools.json;

import org.jspecify.annotations.NullMarked;
