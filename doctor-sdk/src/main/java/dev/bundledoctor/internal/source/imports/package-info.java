/** Tells where each import stands, which names it takes, and which declarations need it. */
@NullMarked
package dev.bundledoctor.internal.source.imports;

import org.jspecify.annotations.NullMarked;
