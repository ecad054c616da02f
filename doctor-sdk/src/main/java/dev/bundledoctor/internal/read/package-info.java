/**
 * The first stage. It asks what each witness says of a build, be it stats, a plugin's record, a snapshot or the output
 * folder, and hands on facts.
 */
@NullMarked
package dev.bundledoctor.internal.read;

import org.jspecify.annotations.NullMarked;
