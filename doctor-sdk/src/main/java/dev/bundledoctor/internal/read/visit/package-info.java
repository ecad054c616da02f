/** What a browser saw of a build's pages: the record of a visit, coverage files, and how both join the pages that the files tell. */
@NullMarked
package dev.bundledoctor.internal.read.visit;

import org.jspecify.annotations.NullMarked;
