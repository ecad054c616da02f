package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.internal.check.lint.Subject;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.SiteFacts;
import dev.bundledoctor.internal.model.Belonging;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.read.bundlers.Makers;
import dev.bundledoctor.internal.read.load.DeclaredPages;
import dev.bundledoctor.internal.read.load.ReadBuild;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.read.workspace.CodeOwners;
import dev.bundledoctor.internal.tools.compress.Gzip;
import dev.bundledoctor.internal.tools.support.Notes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gives the builds of a run distinct labels, and pairs each build with its base. */
public final class Subjects {
    private Subjects() {}

    static List<Subject> of(Loading.Loaded loaded) {
        return of(loaded.byFile(), loaded.isWhole());
    }

    public static List<Subject> of(Map<String, List<BuildModel>> byFile) {
        return of(byFile, false);
    }

    /** Labels builds by app where there are several. Within an app, it goes by compiler name, else by file, else by number. */
    private static List<Subject> of(Map<String, List<BuildModel>> byFile, boolean isWorkspace) {
        List<Subject> subjects = new ArrayList<>();
        List<BuildModel> all = byFile.values().stream().flatMap(List::stream).toList();
        boolean hasApps = countApps(all) > 1;
        Map<String, Integer> keys = new HashMap<>();
        byFile.forEach((file, builds) -> {
            for (BuildModel build : builds) {
                List<BuildModel> siblings = all.stream()
                        .filter(other -> !hasApps
                                || other.app().name().equals(build.app().name()))
                        .toList();
                boolean hasNamesake = builds.stream()
                                .filter(one -> one.name().isEmpty() && siblings.contains(one))
                                .count()
                        > 1;
                String name = build.name().orElse(hasNamesake ? "build " + (builds.indexOf(build) + 1) : "");
                String inApp = !builds.containsAll(siblings) || name.isEmpty() ? (file + " " + name).strip() : name;
                String label = !hasApps
                        ? inApp
                        : (build.app().name()
                                        + (siblings.size() > 1
                                                        || build.app().name().isEmpty()
                                                ? " " + inApp
                                                : ""))
                                .strip();
                // Baselines of format 1 hold these keys, so only a kind of run that they cannot be of has the app in
                // them.
                String stem = (isWorkspace && hasApps ? build.app().name() + " " : "")
                        + build.name().orElse("");
                String key = all.size() == 1 ? "" : stem + "#" + keys.merge(stem, 1, Integer::sum);
                subjects.add(new Subject(build, label, key, Optional.empty(), Subject.Novelty.KNOWN));
            }
        });
        return subjects;
    }

    static long countApps(List<BuildModel> builds) {
        return builds.stream()
                .map(build -> List.of(build.app().name(), build.app().folder()))
                .distinct()
                .count();
    }

    /** Pairs each build with its earlier self. One app on each side is compared whatever its names, as the user has asked for that. */
    public static List<Subject> withBases(List<Subject> subjects, List<BuildModel> bases) {
        BasePairs pairs = new BasePairs(subjects.stream().map(Subject::build).toList(), bases, (head, base) -> false);
        return subjects.stream()
                .map(subject -> subject.comparedWith(pairs.baseOf(subject.build()), Subject.Novelty.KNOWN))
                .toList();
    }

    /** Compares each build with its base. A compiler that only one side has is compared with an empty build. */
    public static List<BuildDiff> diffs(List<Subject> subjects, List<BuildModel> bases) {
        List<BuildDiff> diffs = new ArrayList<>();
        subjects.forEach(subject ->
                diffs.add(subject.build().diffFrom(subject.base().orElseGet(() -> nothing(subject.build())))));
        bases.stream()
                .filter(base ->
                        subjects.stream().noneMatch(subject -> subject.base().equals(Optional.of(base))))
                .forEach(base -> diffs.add(nothing(base).diffFrom(base)));
        return diffs;
    }

    private static BuildModel nothing(BuildModel like) {
        BuildFacts empty = BuildFacts.empty(Makers.unnamed(like.bundler())).withSite(SiteFacts.withoutPages(null));
        return new Pipeline(new Gzip(Gzip.DEFAULT_LEVEL), new Notes())
                .model(
                        new ReadBuild(empty, ProjectFiles.none(), DeclaredPages.NONE),
                        stages -> new Belonging(like.app(), () -> CodeOwners.NONE));
    }
}
