/** The stage that asks what goes if a module or an import goes, and what leaves a first load if it waits. */
@NullMarked
package dev.bundledoctor.internal.saving;

import org.jspecify.annotations.NullMarked;
