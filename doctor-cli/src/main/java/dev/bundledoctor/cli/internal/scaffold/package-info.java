/** What {@code doctor init} writes. */
@NullMarked
package dev.bundledoctor.cli.internal.scaffold;

import org.jspecify.annotations.NullMarked;
