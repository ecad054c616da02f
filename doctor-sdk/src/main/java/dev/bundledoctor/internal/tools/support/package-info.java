/** Small tools that know nothing of builds. */
@NullMarked
package dev.bundledoctor.internal.tools.support;

import org.jspecify.annotations.NullMarked;
