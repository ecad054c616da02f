/** Writes the edits that load an import later. */
@NullMarked
package dev.bundledoctor.rules.internal.lazy.edit;

import org.jspecify.annotations.NullMarked;
