/** Tools that any stage may use. They know no stage, and nothing of a build's facts. */
@NullMarked
package dev.bundledoctor.internal.tools;

import org.jspecify.annotations.NullMarked;
