package dev.bundledoctor.internal.facts;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An installed copy of a package, or a workspace package.
 *
 * @param folder relative to the build's context
 * @param modules all its modules, shipped or not
 */
public record PackageFacts(
        String folder,
        String name,
        @Nullable String version,
        @Nullable String license,
        boolean isWorkspace,
        List<Integer> modules) {}
