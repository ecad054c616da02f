/** Finds the apps of a workspace, and the owners of its files. */
@NullMarked
package dev.bundledoctor.internal.read.workspace;

import org.jspecify.annotations.NullMarked;
