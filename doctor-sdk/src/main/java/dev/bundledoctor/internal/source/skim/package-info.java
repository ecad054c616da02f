/**
 * Skims a file's tokens for its imports and its top-level declarations. Sizes need these for thousands of library
 * files, and also on systems where the native parser of {@code reader} does not run. The skim knows no scopes, so no
 * edit may rely on it. {@code SkimOracleTest} checks that it agrees with the reader.
 */
@NullMarked
package dev.bundledoctor.internal.source.skim;

import org.jspecify.annotations.NullMarked;
