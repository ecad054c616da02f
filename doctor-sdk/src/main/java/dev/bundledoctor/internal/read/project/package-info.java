/** The project on this machine: where it is, which of its files may be read, and its packages. */
@NullMarked
package dev.bundledoctor.internal.read.project;

import org.jspecify.annotations.NullMarked;
