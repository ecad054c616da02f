package dev.bundledoctor.internal.check.lint;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.model.BuildModel;
import java.util.Collections;
import java.util.List;

/**
 * Identifies a build in a baseline, regardless of which other builds are checked with it. An unknown name is empty.
 *
 * @param project the name in the project's {@code package.json}
 * @param starts the files that the build's entries start from, or else the entries' names
 */
public record BuildMark(String project, String name, List<String> starts) {
    static BuildMark of(BuildModel build) {
        List<String> starts = MissingDataException.attempt(build.chunkGraph()::entries).orElse(List.of()).stream()
                .flatMap(entry -> MissingDataException.attempt(entry::modules)
                        .map(modules -> modules.stream()
                                .filter(BundleModule::isOwnCode)
                                .map(BundleModule::path)
                                .toList())
                        .filter(paths -> !paths.isEmpty())
                        .orElse(List.of(entry.name()))
                        .stream())
                .distinct()
                .sorted()
                .toList();
        return new BuildMark(
                build.app().isInWorkspace() && !build.app().folder().isEmpty()
                        ? build.app().name()
                        : build.stages().sources().ownership().projectName().orElse(""),
                build.name().orElse(""),
                starts);
    }

    /** Scores how surely this build is a later version of an earlier build. The score is 0 if it is not. */
    int likeness(BuildMark earlier) {
        if (differ(project, earlier.project) || differ(name, earlier.name)) {
            return 0;
        }
        int sameName = !name.isEmpty() && name.equals(earlier.name) ? 1 : 0;
        return sameName + (starts.equals(earlier.starts) ? 3 : Collections.disjoint(starts, earlier.starts) ? 0 : 2);
    }

    private static boolean differ(String one, String other) {
        return !one.isEmpty() && !other.isEmpty() && !one.equals(other);
    }
}
