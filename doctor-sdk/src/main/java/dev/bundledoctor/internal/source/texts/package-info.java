/** Finds each module's text, as it was written and as the bundler parsed it. */
@NullMarked
package dev.bundledoctor.internal.source.texts;

import org.jspecify.annotations.NullMarked;
