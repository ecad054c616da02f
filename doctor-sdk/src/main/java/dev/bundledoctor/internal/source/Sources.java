package dev.bundledoctor.internal.source;

import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.source.imports.BarrelSkipper;
import dev.bundledoctor.internal.source.imports.IdleImports;
import dev.bundledoctor.internal.source.imports.ImportDetails;
import dev.bundledoctor.internal.source.packages.Ownership;
import dev.bundledoctor.internal.source.texts.BuiltTexts;
import dev.bundledoctor.internal.source.texts.ModuleTexts;

/**
 * What the source stage hands on. Each part reads the files that it needs on first use.
 *
 * @param project the project's files on this machine
 * @param ownership which package each module is in, and which modules are the user's
 * @param texts each module's text
 * @param imports where each import stands, and what it takes
 */
public record Sources(ProjectFiles project, Ownership ownership, ModuleTexts texts, ImportDetails imports) {
    public static Sources of(BuildFacts build, ProjectFiles project, BuiltTexts built) {
        Ownership ownership = new Ownership(build, project);
        ModuleTexts texts = new ModuleTexts(build, project, ownership, built);
        return new Sources(project, ownership, texts, new ImportDetails(build, texts, ownership));
    }

    /** Returns the facts with what the sources add to a bundler's stats: which modules each import really keeps. */
    public static BuildFacts withLiveImports(BuildFacts read, ProjectFiles project) {
        return new IdleImports(BarrelSkipper.apply(read, project), project).withoutThem();
    }
}
