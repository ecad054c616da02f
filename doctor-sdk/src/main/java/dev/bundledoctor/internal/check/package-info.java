/** The stage that asks what the rules say: it reads the config, loads and runs the rules, and compares builds. */
@NullMarked
package dev.bundledoctor.internal.check;

import org.jspecify.annotations.NullMarked;
