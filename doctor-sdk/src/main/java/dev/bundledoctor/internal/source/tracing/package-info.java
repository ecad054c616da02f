/** Works out the imports of a build that only source maps tell of, by reading and resolving them as a bundler would. */
@NullMarked
package dev.bundledoctor.internal.source.tracing;

import org.jspecify.annotations.NullMarked;
