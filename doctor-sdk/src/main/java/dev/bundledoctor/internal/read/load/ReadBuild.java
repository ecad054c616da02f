package dev.bundledoctor.internal.read.load;

import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.read.project.ProjectFiles;

/**
 * What the read stage hands on.
 *
 * @param project the project's files and the output folder, as far as they were found
 * @param declaredPages the routes that the config adds
 */
public record ReadBuild(BuildFacts facts, ProjectFiles project, DeclaredPages declaredPages) {}
