/** The one reader of source code. It gives each variable of a script or a component all its uses, or says why it cannot. */
@NullMarked
package dev.bundledoctor.internal.source.reader;

import org.jspecify.annotations.NullMarked;
