/** Renders the HTML report. The command line is its only caller; it is no part of the Java API. */
@NullMarked
package dev.bundledoctor.report.internal;

import org.jspecify.annotations.NullMarked;
