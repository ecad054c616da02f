/** Source text, positions in it, and its JavaScript or TypeScript syntax. */
@NullMarked
package dev.bundledoctor.js;

import org.jspecify.annotations.NullMarked;
