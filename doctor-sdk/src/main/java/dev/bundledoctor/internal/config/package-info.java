/** Reads {@code doctor.config.json}. */
@NullMarked
package dev.bundledoctor.internal.config;

import org.jspecify.annotations.NullMarked;
