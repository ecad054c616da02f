/** JavaScript's literals, for both the syntax trees and the reader of emitted scripts. */
@NullMarked
package dev.bundledoctor.internal.tools.literal;

import org.jspecify.annotations.NullMarked;
