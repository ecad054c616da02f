/** Serves a build and opens its pages in a browser. Nothing here runs unless the user asks for a visit. */
@NullMarked
package dev.bundledoctor.internal.read.visit.tour;

import org.jspecify.annotations.NullMarked;
