/** What a format's reader hands on: plain, sorted, bundler-neutral records that refer to each other by list index. */
@NullMarked
package dev.bundledoctor.internal.facts;

import org.jspecify.annotations.NullMarked;
