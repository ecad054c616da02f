/** Binds the user's JSON options to a rule's record. */
@NullMarked
package dev.bundledoctor.internal.options;

import org.jspecify.annotations.NullMarked;
