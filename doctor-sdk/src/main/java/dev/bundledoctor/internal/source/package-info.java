/** The stage that asks what the user's code means: its text, its packages, its imports and their uses. */
@NullMarked
package dev.bundledoctor.internal.source;

import org.jspecify.annotations.NullMarked;
