/** Configures rules, runs them, and holds their result. */
@NullMarked
package dev.bundledoctor.internal.check.lint;

import org.jspecify.annotations.NullMarked;
