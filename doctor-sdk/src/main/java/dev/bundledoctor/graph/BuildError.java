package dev.bundledoctor.graph;

import static java.util.stream.Collectors.joining;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * An error or warning of the bundler's own.
 *
 * @param isWarning false for an error that failed the build
 * @param message the text, without colour codes
 * @param location where it arose, if the bundler says
 */
public record BuildError(boolean isWarning, String message, Optional<Location> location) {
    private static final Pattern FRAME_LINE =
            Pattern.compile("\\s*(>?\\s*\\d+\\s*[|│]|[|>·╭]|╰(?!─▶)|:\\s+\\^|at .*:\\d+).*");

    /** Returns the message without the source lines and the stack trace that bundlers put in it. */
    public String summary() {
        return message.lines()
                .filter(line -> !FRAME_LINE.matcher(line).matches())
                .collect(joining("\n"))
                .strip();
    }
}
