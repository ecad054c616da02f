/**
 * Skims a file for its imports and its top-level declarations, by its tokens. Sizes need these of thousands of library
 * files, and on systems where the native parser of {@code reader} does not run. It knows no scopes, so no edit may rest
 * on it. {@code SkimOracleTest} holds it to the reader.
 */
@NullMarked
package dev.bundledoctor.internal.source.skim;

import org.jspecify.annotations.NullMarked;
