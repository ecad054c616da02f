/** Reads what the user's code does with an import, and when. */
@NullMarked
package dev.bundledoctor.rules.internal.lazy.code;

import org.jspecify.annotations.NullMarked;
