/** Reads {@code doctor.config.json}. */
@NullMarked
package dev.bundledoctor.cli.internal.config;

import org.jspecify.annotations.NullMarked;
