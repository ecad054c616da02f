/** Reads {@code doctor.config.json}, and reads and writes the baseline file. */
@NullMarked
package dev.bundledoctor.internal.check.config;

import org.jspecify.annotations.NullMarked;
