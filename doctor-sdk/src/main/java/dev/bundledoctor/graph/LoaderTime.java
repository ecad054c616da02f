package dev.bundledoctor.graph;

import java.time.Duration;

/**
 * The time that a loader spent on a module.
 *
 * @param loader its package, or its file; from a profile, all the module's loaders joined by {@code " + "}
 * @param module the module
 * @param time how long it took
 * @param isEstimated true where it comes from the bundler's profile, which times a module's loaders and parsing together
 */
public record LoaderTime(String loader, BundleModule module, Duration time, boolean isEstimated) {}
