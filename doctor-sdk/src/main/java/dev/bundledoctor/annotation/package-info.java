/** Annotations that describe the API itself. */
@NullMarked
package dev.bundledoctor.annotation;

import org.jspecify.annotations.NullMarked;
