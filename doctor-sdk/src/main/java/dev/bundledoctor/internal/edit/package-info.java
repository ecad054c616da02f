/** Makes the findings' edits in the user's files, and holds them against rebuilds. */
@NullMarked
package dev.bundledoctor.internal.edit;

import org.jspecify.annotations.NullMarked;
