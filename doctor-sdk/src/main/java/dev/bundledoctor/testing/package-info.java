/** Tests rules, with any test framework. */
@NullMarked
package dev.bundledoctor.testing;

import org.jspecify.annotations.NullMarked;
