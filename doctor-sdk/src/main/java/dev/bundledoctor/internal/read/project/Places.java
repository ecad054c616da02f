package dev.bundledoctor.internal.read.project;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What is known of where a build's files are.
 *
 * @param statsFolder null for standard input
 * @param root the user's {@code --root}
 * @param dist the user's {@code --dist}
 * @param isEarlier whether the build is a base, so that the project may have moved on since
 */
public record Places(
        @Nullable Path statsFolder,
        @Nullable Path root,
        @Nullable Path dist,
        Path workingFolder,
        boolean isEarlier) {}
