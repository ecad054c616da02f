package dev.bundledoctor.internal.check.script;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;

/**
 * What a Node for rules is started with.
 *
 * @param print takes what the rules print
 * @param timeLimit the time that a file gets to load, and a check or a hook to run
 */
public record Surroundings(
        Path workingFolder, Map<String, String> environment, Consumer<String> print, Duration timeLimit) {}
