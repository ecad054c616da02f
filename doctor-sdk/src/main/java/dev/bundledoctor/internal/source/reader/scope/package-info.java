/** The scopes of JavaScript and TypeScript: what declares a name, and which declaration each use of it means. */
@NullMarked
package dev.bundledoctor.internal.source.reader.scope;

import org.jspecify.annotations.NullMarked;
