package dev.bundledoctor.internal.emitted;

import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.tools.support.Notes;

/**
 * What the emitted stage hands on.
 *
 * @param files the bytes of the built files, and their source maps
 * @param placement which file holds which modules
 */
public record Emitted(BuildFacts build, EmittedFiles files, Placement placement) {
    public Emitted(BuildFacts build, ProjectFiles project, Notes notes) {
        this(build, new EmittedFiles(build, project, notes), new Placement(build));
    }

    public AssetFacts asset(int index) {
        return build.assets().get(index);
    }
}
