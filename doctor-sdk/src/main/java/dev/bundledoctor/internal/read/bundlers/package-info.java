/** What is known of each bundler, whichever witness tells of its build. */
@NullMarked
package dev.bundledoctor.internal.read.bundlers;

import org.jspecify.annotations.NullMarked;
