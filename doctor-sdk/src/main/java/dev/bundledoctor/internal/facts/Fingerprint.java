package dev.bundledoctor.internal.facts;

import org.jspecify.annotations.Nullable;

/**
 * Digests of a script or style sheet. Each digest ignores more of what a bundler changes on its own than the one
 * before.
 *
 * @param whole the digest of the file's bytes
 * @param withoutHashes ignores comments, and the hashes in the file names that the code mentions
 * @param withoutIds also ignores the ids and the order of modules and chunks
 * @param withoutNames also ignores minified names, and which chunk provides which of those names
 * @param ownSources the digest of the user's source files in the asset, if they were available
 */
public record Fingerprint(
        String whole,
        String withoutHashes,
        String withoutIds,
        String withoutNames,
        @Nullable String ownSources) {}
