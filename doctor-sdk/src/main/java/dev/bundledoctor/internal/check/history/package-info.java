/** Makes a series of many builds, and finds its steps. */
@NullMarked
package dev.bundledoctor.internal.check.history;

import org.jspecify.annotations.NullMarked;
