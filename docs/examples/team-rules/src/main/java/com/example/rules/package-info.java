/** A team's own rules. */
@NullMarked
package com.example.rules;

import org.jspecify.annotations.NullMarked;
