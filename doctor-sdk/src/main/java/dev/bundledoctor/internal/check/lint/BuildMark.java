package dev.bundledoctor.internal.check.lint;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.model.BuildModel;
import java.util.Collections;
import java.util.List;

/**
 * What a baseline knows a build by, whichever others are checked beside it. An unknown name is empty.
 *
 * @param project the name in its {@code package.json}
 * @param starts the files that its entries start from, or else their names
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
                build.stages().sources().ownership().projectName().orElse(""),
                build.name().orElse(""),
                starts);
    }

    /** Returns how surely this is the other one's later self: 0 if it is not. */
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
