/** The stage that shows and stores a result: as text, as JSON, in the formats of CI services, and as a snapshot. */
@NullMarked
package dev.bundledoctor.internal.write;

import org.jspecify.annotations.NullMarked;
