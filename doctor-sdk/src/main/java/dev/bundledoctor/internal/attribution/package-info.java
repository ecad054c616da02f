/** The stage that asks whose each byte is: it shares the bytes of each emitted file out among its modules. */
@NullMarked
package dev.bundledoctor.internal.attribution;

import org.jspecify.annotations.NullMarked;
