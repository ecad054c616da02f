/** Works out which files a browser fetches for a page, from a build's files alone. */
@NullMarked
package dev.bundledoctor.internal.read.pages;

import org.jspecify.annotations.NullMarked;
