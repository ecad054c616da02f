/**
 * The stage that asks what leaves the build if a module or an import is removed, and what leaves a first load if an
 * import becomes lazy.
 */
@NullMarked
package dev.bundledoctor.internal.saving;

import org.jspecify.annotations.NullMarked;
