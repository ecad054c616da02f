package dev.bundledoctor.graph;

import java.util.Optional;

/**
 * An error or warning of the bundler's own.
 *
 * @param isWarning false for an error that failed the build
 * @param message the text, without colour codes
 * @param location where it arose, if the bundler says
 */
public record BuildError(boolean isWarning, String message, Optional<Location> location) {}
