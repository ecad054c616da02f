/** Analyses a build from Java. */
@NullMarked
package dev.bundledoctor;

import org.jspecify.annotations.NullMarked;
