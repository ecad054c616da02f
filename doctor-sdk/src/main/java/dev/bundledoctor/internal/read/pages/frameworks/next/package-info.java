/** Finds the pages of a Next.js build, in its App Router and its Pages Router. */
@NullMarked
package dev.bundledoctor.internal.read.pages.frameworks.next;

import org.jspecify.annotations.NullMarked;
