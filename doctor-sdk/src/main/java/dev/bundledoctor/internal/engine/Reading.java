package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.internal.check.lint.Subject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a job reads builds. Paths are as the user gave them.
 *
 * @param config the config file
 * @param root the project's folder
 * @param dist the folder of the emitted files
 * @param coverage files that tell which code ran
 */
public record Reading(
        ConfigChoice config,
        @Nullable String root,
        @Nullable String dist,
        boolean brotli,
        List<String> coverage) {
    /** Infers the folders, and reads no config. */
    public static final Reading PLAIN = new Reading(ConfigChoice.NONE, null, null, false, List.of());

    public Reading withConfig(ConfigChoice other) {
        return new Reading(other, root, dist, brotli, coverage);
    }

    public Reading withFolders(@Nullable String otherRoot, @Nullable String otherDist) {
        return new Reading(config, otherRoot, otherDist, brotli, coverage);
    }

    public List<Build> builds(Session session, List<String> stats) {
        return Inputs.open(session, this).load(stats).stream()
                .<Build>map(Subject::build)
                .toList();
    }
}
