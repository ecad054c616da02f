/** What several rules share, and the larger parts of single ones. */
@NullMarked
package dev.bundledoctor.rules.internal.support;

import org.jspecify.annotations.NullMarked;
