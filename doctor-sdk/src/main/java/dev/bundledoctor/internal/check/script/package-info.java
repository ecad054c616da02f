/** Runs rules that are written in JavaScript or TypeScript. They run in Node, and ask for the build over a socket. */
@NullMarked
package dev.bundledoctor.internal.check.script;

import org.jspecify.annotations.NullMarked;
