/** Binds what people write, in the config or on the command line, to records. */
@NullMarked
package dev.bundledoctor.internal.check.options;

import org.jspecify.annotations.NullMarked;
