/** The built-in rules. They are named in the config, and are no part of the Java API. */
@NullMarked
package dev.bundledoctor.rules.internal;

import org.jspecify.annotations.NullMarked;
