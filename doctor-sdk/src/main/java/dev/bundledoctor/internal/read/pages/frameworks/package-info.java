/** One file for each framework. */
@NullMarked
package dev.bundledoctor.internal.read.pages.frameworks;

import org.jspecify.annotations.NullMarked;
