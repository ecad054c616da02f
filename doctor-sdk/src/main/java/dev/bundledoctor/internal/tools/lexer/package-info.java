/**
 * Reads JavaScript as tokens and works out its constant expressions, without running it and without the native parser.
 */
@NullMarked
package dev.bundledoctor.internal.tools.lexer;

import org.jspecify.annotations.NullMarked;
