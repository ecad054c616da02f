package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.internal.check.lint.Subject;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.SiteFacts;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.read.bundlers.Makers;
import dev.bundledoctor.internal.read.load.DeclaredPages;
import dev.bundledoctor.internal.read.load.ReadBuild;
import dev.bundledoctor.internal.read.project.ProjectFiles;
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

    /** Labels builds by compiler name, else by file, else by number. */
    public static List<Subject> of(Map<String, List<BuildModel>> byFile) {
        List<Subject> subjects = new ArrayList<>();
        boolean isAlone = byFile.values().stream().mapToInt(List::size).sum() == 1;
        Map<String, Integer> keys = new HashMap<>();
        byFile.forEach((file, builds) -> {
            for (int index = 0; index < builds.size(); index++) {
                BuildModel build = builds.get(index);
                String name = build.name()
                        .orElse(
                                builds.stream()
                                                        .filter(one ->
                                                                one.name().isEmpty())
                                                        .count()
                                                > 1
                                        ? "build " + (index + 1)
                                        : "");
                String label = byFile.size() > 1 || name.isEmpty() ? (file + " " + name).strip() : name;
                subjects.add(new Subject(build, label, isAlone ? "" : keyOf(build, keys), Optional.empty()));
            }
        });
        return subjects;
    }

    /** Pairs builds by compiler name, and unnamed ones in order. A lone build pairs with a lone base of any name. */
    public static List<Subject> withBases(List<Subject> subjects, List<BuildModel> bases) {
        Map<String, Integer> baseKeys = new HashMap<>();
        Map<String, BuildModel> byKey = new HashMap<>();
        bases.forEach(base -> byKey.put(keyOf(base, baseKeys), base));
        Map<String, Integer> keys = new HashMap<>();
        List<Subject> paired = new ArrayList<>();
        for (Subject subject : subjects) {
            BuildModel base =
                    subjects.size() == 1 && bases.size() == 1 ? bases.get(0) : byKey.get(keyOf(subject.build(), keys));
            paired.add(new Subject(subject.build(), subject.label(), subject.key(), Optional.ofNullable(base)));
        }
        return paired;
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
                .model(new ReadBuild(empty, ProjectFiles.none(), DeclaredPages.NONE));
    }

    private static String keyOf(Build build, Map<String, Integer> seen) {
        String name = build.name().orElse("");
        return name + "#" + seen.merge(name, 1, Integer::sum);
    }
}
