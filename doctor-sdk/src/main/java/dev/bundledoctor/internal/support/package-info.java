/** Small tools that know nothing of builds. */
@NullMarked
package dev.bundledoctor.internal.support;

import org.jspecify.annotations.NullMarked;
