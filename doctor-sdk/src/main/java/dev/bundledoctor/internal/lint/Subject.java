package dev.bundledoctor.internal.lint;

import dev.bundledoctor.graph.Build;

/**
 * A build under check.
 *
 * @param label its name for people
 * @param key what its findings' fingerprints hold to tell them from another build's; empty in a run of one build
 */
public record Subject(Build build, String label, String key) {}
