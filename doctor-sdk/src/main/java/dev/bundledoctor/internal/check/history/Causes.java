package dev.bundledoctor.internal.check.history;

import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.Load;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.tools.support.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Finds the imports behind a step, from the two whole builds. */
public final class Causes {
    private static final int MOST_CAUSES = 8;

    /** Chosen by judgement. A cause of under one part in this many of its step is noise beside the others. */
    private static final int LEAST_SHARE = 100;

    private Causes() {}

    /** Returns the build that a figure is of, among those of its snapshot. */
    public static Optional<BuildModel> buildOf(Point.Figure figure, List<BuildModel> builds) {
        return builds.stream()
                .filter(build -> Outlines.of(List.of(build)).stream()
                        .anyMatch(outline -> outline.app().equals(figure.build().app())
                                && outline.loads().contains(figure.load())))
                .findFirst();
    }

    /** A loss is found as the growth from the later build back to the earlier one, so {@code diff} leads to the heavier build. */
    public static List<Step.Cause> of(Step.Change change, BuildDiff diff) {
        return MissingDataException.attempt(() -> growthOf(change.track(), diff)).orElse(List.of()).stream()
                .filter(growth -> growth.size().rank() * LEAST_SHARE >= Math.abs(change.parsed()))
                .limit(MOST_CAUSES)
                .map(growth -> causeOf(growth, change.parsed() > 0))
                .toList();
    }

    private static List<BuildDiff.Growth> growthOf(Track track, BuildDiff diff) {
        return track.isPage()
                ? diff.head().chunkGraph().pages().stream()
                        .filter(page -> page.route().equals(track.name()))
                        .flatMap(page -> diff.pageGrowth(page).stream())
                        .toList()
                : diff.head().chunkGraph().entries().stream()
                        .filter(entry -> entry.name().equals(track.name()))
                        .flatMap(entry -> diff.growth(entry, Load.INITIAL).stream())
                        .toList();
    }

    /** With no import to blame, a package goes by its name, which says more than its folder does. */
    private static Step.Cause causeOf(BuildDiff.Growth growth, boolean isGain) {
        List<String> packages = packagesOf(growth);
        boolean isPackage = growth.cause().isEmpty() && !growth.modules().get(0).isOwnCode() && !packages.isEmpty();
        String subject = isPackage ? packages.get(0) : growth.location().toString();
        String deed = isGain
                ? growth.describe().substring(growth.location().toString().length())
                : growth.cause()
                        .map(edge -> " had brought in more through " + edge.request())
                        .orElse(" shrank or left");
        String text = subject + deed + (isPackage || packages.isEmpty() ? "" : ", in " + Words.firstFew(packages));
        return new Step.Cause(
                text,
                growth.location(),
                packages,
                (isGain ? 1 : -1) * growth.size().rank());
    }

    private static List<String> packagesOf(BuildDiff.Growth growth) {
        Map<String, Long> sizes = new TreeMap<>();
        growth.modules()
                .forEach(module -> module.owner()
                        .ifPresent(
                                owner -> sizes.merge(owner.name(), module.size().rank(), Long::sum)));
        return sizes.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }
}
