/** Joins the stages, with a job for each command. This is the only internal package that the command line uses. */
@NullMarked
package dev.bundledoctor.internal.engine;

import org.jspecify.annotations.NullMarked;
