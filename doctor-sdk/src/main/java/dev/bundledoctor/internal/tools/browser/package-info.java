/** Starts the machine's Chrome, Chromium or Edge, and speaks the DevTools protocol to it. */
@NullMarked
package dev.bundledoctor.internal.tools.browser;

import org.jspecify.annotations.NullMarked;
