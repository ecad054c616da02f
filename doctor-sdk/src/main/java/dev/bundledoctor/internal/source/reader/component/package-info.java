/** A reader for each kind of file that mixes markup and code: Vue, Svelte, Astro and HTML. */
@NullMarked
package dev.bundledoctor.internal.source.reader.component;

import org.jspecify.annotations.NullMarked;
