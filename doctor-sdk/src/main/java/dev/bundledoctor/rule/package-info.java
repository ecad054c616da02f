/** Writing rules, and reading their result. Implement {@link dev.bundledoctor.rule.Rule}; later releases add methods to the contexts and the result, so do not implement those. */
@NullMarked
package dev.bundledoctor.rule;

import org.jspecify.annotations.NullMarked;
