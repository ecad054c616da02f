/** Reads {@code doctor.config.json}. */
@NullMarked
package dev.bundledoctor.internal.check.config;

import org.jspecify.annotations.NullMarked;
