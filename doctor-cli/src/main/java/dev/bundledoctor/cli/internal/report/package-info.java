/** Hands the HTML report to the engine, and opens it. */
@NullMarked
package dev.bundledoctor.cli.internal.report;

import org.jspecify.annotations.NullMarked;
