package dev.bundledoctor.rules.internal.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The commit and branch of a build. CI checks out a detached head, so its variables come before git. */
public record Revision(Optional<String> commit, Optional<String> branch) {
    public static Revision of(Optional<Path> root) {
        return new Revision(
                variable("GITHUB_SHA", "CI_COMMIT_SHA", "CIRCLE_SHA1", "BUILDKITE_COMMIT", "GIT_COMMIT")
                        .or(() -> git(root, "rev-parse", "--verify", "--quiet", "HEAD")),
                variable(
                                "GITHUB_HEAD_REF",
                                "GITHUB_REF_NAME",
                                "CI_COMMIT_REF_NAME",
                                "CIRCLE_BRANCH",
                                "BUILDKITE_BRANCH",
                                "BRANCH_NAME")
                        .or(() -> git(root, "symbolic-ref", "--short", "--quiet", "HEAD")));
    }

    private static Optional<String> variable(String... names) {
        return Stream.of(names)
                .map(System::getenv)
                .filter(value -> value != null && !value.isBlank())
                .findFirst();
    }

    private static Optional<String> git(Optional<Path> root, String... arguments) {
        ProcessBuilder git = new ProcessBuilder(
                        Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
                .directory(root.map(Path::toFile).orElse(null))
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        try (InputStream answer = git.start().getInputStream()) {
            return Optional.of(new String(answer.readAllBytes(), UTF_8).strip()).filter(text -> !text.isEmpty());
        } catch (IOException noGit) {
            return Optional.empty();
        }
    }
}
