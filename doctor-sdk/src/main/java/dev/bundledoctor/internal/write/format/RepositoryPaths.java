package dev.bundledoctor.internal.write.format;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import dev.bundledoctor.rule.Finding;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Makes the findings' paths relative to the repository, as CI systems need. A finding with no file in the repository is
 * placed at {@code package.json}.
 */
public record RepositoryPaths(Path workingFolder) {

    Location of(Finding finding) {
        Location manifest = manifest(finding.build());
        return finding.data()
                .location()
                .map(place -> new Location(inRepository(finding.build(), place.path()), place.range()))
                .filter(place -> !place.path().isEmpty()
                        && !place.path().startsWith("../")
                        && !SlashPaths.isAbsolute(place.path()))
                .orElse(manifest);
    }

    Location manifest(Build build) {
        return Location.of(inRepository(build, "package.json"));
    }

    String inRepository(Build build, String path) {
        Path root = build.root().orElse(workingFolder);
        Path top = root;
        while (top != null && !Files.exists(top.resolve(".git"))) {
            top = top.getParent();
        }
        Path repository = top != null ? top : root.startsWith(workingFolder) ? workingFolder : root;
        return SlashPaths.join(repository.relativize(root).toString(), path);
    }
}
