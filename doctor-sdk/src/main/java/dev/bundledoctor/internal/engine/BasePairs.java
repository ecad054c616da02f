package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.BuiltApp;
import dev.bundledoctor.internal.check.lint.Kinship;
import dev.bundledoctor.internal.facts.Recorded;
import dev.bundledoctor.internal.model.BuildModel;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/** Finds each build's earlier self. Apps are paired by what they are, and an app's compilers by their names. */
final class BasePairs {
    private final List<BuildModel> heads;
    private final List<BuildModel> bases;
    private final BiPredicate<BuildModel, BuildModel> mayBeOneApp;

    /**
     * One app on each side is taken for the same one, as after a new name, unless {@code areTwoApps} shows otherwise.
     */
    BasePairs(List<BuildModel> heads, List<BuildModel> bases, BiPredicate<BuildModel, BuildModel> areTwoApps) {
        this.heads = heads;
        this.bases = bases;
        boolean isOneToOne = Subjects.countApps(heads) == 1 && Subjects.countApps(bases) == 1;
        this.mayBeOneApp = (head, base) ->
                isSameApp(head, base) || (isOneToOne && !areTwoApps.test(head, base)) || mayBeUntold(head, base);
    }

    boolean isNew(BuildModel head) {
        return bases.stream().noneMatch(base -> mayBeOneApp.test(head, base));
    }

    boolean isGone(BuildModel base) {
        return heads.stream().noneMatch(head -> mayBeOneApp.test(head, base));
    }

    Optional<BuildModel> baseOf(BuildModel head) {
        List<BuildModel> ofApp =
                bases.stream().filter(base -> mayBeOneApp.test(head, base)).toList();
        List<BuildModel> rivals = heads.stream()
                .filter(other -> ofApp.stream().anyMatch(base -> mayBeOneApp.test(other, base)))
                .toList();
        if (ofApp.size() == 1 && rivals.size() == 1) {
            return Optional.of(ofApp.get(0));
        }
        List<BuildModel> candidates =
                ofApp.stream().filter(base -> base.name().equals(head.name())).toList();
        List<BuildModel> namesakes = rivals.stream()
                .filter(other -> other.name().equals(head.name()))
                .toList();
        boolean isOrderTelling = Subjects.countApps(namesakes) == 1
                && (candidates.size() == namesakes.size()
                        || candidates.stream().allMatch(base -> isSameApp(head, base)));
        if (isOrderTelling) {
            return candidates.stream().skip(namesakes.indexOf(head)).findFirst();
        }
        return likest(head, candidates).filter(base -> likest(base, namesakes).equals(Optional.of(head)));
    }

    private static boolean isSameApp(BuildModel head, BuildModel base) {
        BuiltApp now = head.app();
        BuiltApp before = base.app();
        return (!now.name().isEmpty()
                        && now.name().equals(before.name())
                        && (isUntold(base)
                                || now.isInWorkspace()
                                || before.isInWorkspace()
                                || now.folder().equals(before.folder())))
                || (!now.folder().isEmpty() && now.folder().equals(before.folder()));
    }

    /** A snapshot of an earlier release has only the name in the nearest package.json, which apps may share or lack. */
    private static boolean mayBeUntold(BuildModel head, BuildModel base) {
        Optional<String> before = base.stages().sources().ownership().projectName();
        return isUntold(base)
                && before.equals(head.stages().sources().ownership().projectName());
    }

    private static boolean isUntold(BuildModel build) {
        Recorded recorded = build.facts().recorded();
        return recorded != null && recorded.app() == null;
    }

    /** Returns the one build that has most of the user's files in common with another. A tie gives none, as a guess could pass a gate. */
    private static Optional<BuildModel> likest(BuildModel build, List<BuildModel> others) {
        Set<String> files = Kinship.ownFiles(build);
        NavigableMap<Double, List<BuildModel>> byShare = others.stream()
                .collect(Collectors.groupingBy(
                        other -> {
                            Set<String> theirs = Kinship.ownFiles(other);
                            double common = (double)
                                    theirs.stream().filter(files::contains).count();
                            return common / Math.max(1, files.size() + theirs.size() - common);
                        },
                        TreeMap::new,
                        Collectors.toList()));
        return Optional.ofNullable(byShare.lastEntry())
                .filter(best -> best.getKey() > 0 && best.getValue().size() == 1)
                .map(best -> best.getValue().get(0));
    }
}
