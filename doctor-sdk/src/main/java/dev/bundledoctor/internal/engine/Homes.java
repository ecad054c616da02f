package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.BuiltApp;
import dev.bundledoctor.internal.facts.Recorded;
import dev.bundledoctor.internal.model.Belonging;
import dev.bundledoctor.internal.model.Stages;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.read.workspace.CodeOwners;
import dev.bundledoctor.internal.read.workspace.Member;
import dev.bundledoctor.internal.read.workspace.Workspace;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** Works out whose each build of one argument is. */
final class Homes {
    private final Optional<Workspace> workspace;
    private final Path top;
    private final Lazy<CodeOwners> owners;

    /** {@code otherwise} is the top where there is no workspace. */
    Homes(Optional<Workspace> workspace, Path otherwise, Notes notes) {
        this.workspace = workspace;
        this.top = workspace.map(Workspace::top).orElse(otherwise);
        this.owners = new Lazy<>(() -> CodeOwners.around(top, notes));
    }

    Optional<Workspace> workspace() {
        return workspace;
    }

    /** Returns the belonging of a build that nothing was said about. */
    static Belonging unknown(Stages stages) {
        return new Belonging(
                new BuiltApp(stages.sources().ownership().projectName().orElse(""), "", "", false),
                () -> CodeOwners.NONE);
    }

    /** {@code named} is the file or folder that the build was read from. */
    Belonging of(Stages stages, Path named) {
        Recorded recorded = stages.facts().recorded();
        if (recorded != null) {
            return recorded.app() == null ? unknown(stages) : new Belonging(recorded.app(), owners);
        }
        ProjectFiles project = stages.sources().project();
        Optional<Path> home = project.home();
        String root = project.root().map(this::fromTop).orElse("");
        // Stats that were copied to another folder still tell where they were built.
        Optional<Member> member = workspace.flatMap(all -> Stream.concat(Stream.of(named), home.stream())
                .map(all::holding)
                .max(Comparator.comparing(one -> !one.folder().isEmpty())));
        if (member.isPresent()) {
            return new Belonging(new BuiltApp(member.get().name(), member.get().folder(), root, true), owners);
        }
        String folder = home.map(this::fromTop).orElse("");
        String name = stages.sources().ownership().projectName().orElse(folder.isEmpty() ? "." : folder);
        return new Belonging(
                new BuiltApp(name, folder, root, false),
                project.root().filter(found -> !found.startsWith(top)).isPresent() ? () -> CodeOwners.NONE : owners);
    }

    /** A folder outside the top, such as an older checkout, stands for itself. */
    private String fromTop(Path folder) {
        return folder.startsWith(top)
                ? SlashPaths.normalize(top.relativize(folder).toString())
                : "";
    }
}
