/** The graph API over a build's facts. Each object is a view by index, and works things out on first use. */
@NullMarked
package dev.bundledoctor.internal.model;

import org.jspecify.annotations.NullMarked;
