/** The manifests from which a server such as Laravel, Rails or Django writes its HTML. They name entries, and no pages. */
@NullMarked
package dev.bundledoctor.internal.read.pages.templates;

import org.jspecify.annotations.NullMarked;
