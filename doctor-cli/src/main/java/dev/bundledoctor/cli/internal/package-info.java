/** The {@code doctor} command. Its commands and options are the interface; these classes are not. */
@NullMarked
package dev.bundledoctor.cli.internal;

import org.jspecify.annotations.NullMarked;
