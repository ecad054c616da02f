package dev.bundledoctor.internal.check.config;

import java.nio.file.Path;

/**
 * Where the user says that custom rules are.
 *
 * @param words as written, which may name an npm package
 * @param folder the one that the words start from
 * @param path what they mean as a file or a folder
 */
public record RuleOrigin(String words, Path folder, Path path) {}
