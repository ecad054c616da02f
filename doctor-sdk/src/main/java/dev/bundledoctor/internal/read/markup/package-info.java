/** Reads HTML, and the imports of style sheets, as a browser that runs scripts does. It knows nothing of a build's files. */
@NullMarked
package dev.bundledoctor.internal.read.markup;

import org.jspecify.annotations.NullMarked;
