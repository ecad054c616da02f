package dev.bundledoctor.graph;

import java.util.Optional;

/**
 * The tool that made a build.
 *
 * @param name {@code webpack}, {@code rspack}, {@code esbuild}, {@code vite} or {@code rollup}
 * @param version its version, if the stats say
 */
public record Bundler(String name, Optional<String> version) {}
