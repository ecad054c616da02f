package dev.bundledoctor.rules.internal.advice;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The user's imports of one package in a load. While another stays, no one of them saves the package. */
record JointImports(BundlePackage target, List<Dependency> imports, Size saving) {
    private static final int MOST_WEIGHED = 3;

    /** Returns those that save a load the most together, if that is more than the best import saves alone. */
    static Optional<JointImports> costliest(
            Build build, Stream<Dependency> inLoad, Function<Saving, Size> inThatLoad, long bestAlone) {
        return inLoad
                .filter(edge -> edge.isActive()
                        && !edge.kind().isLazy()
                        && !edge.to().isOwnCode()
                        && edge.to().owner().isPresent())
                .collect(groupingBy(edge -> edge.to().owner().orElseThrow(), LinkedHashMap::new, toList()))
                .entrySet()
                .stream()
                .filter(group -> group.getValue().size() > 1)
                .sorted(Comparator.comparingLong(
                        group -> -group.getKey().roughRetainedSize().rank()))
                .limit(MOST_WEIGHED)
                .map(group -> new JointImports(
                        group.getKey(),
                        group.getValue(),
                        inThatLoad.apply(build.moduleGraph().savingWithout(List.of(), group.getValue()))))
                .filter(joint -> joint.saving.rank() > bestAlone)
                .max(Comparator.comparingLong(joint -> joint.saving.rank()));
    }

    String describe() {
        return "all " + imports.size() + " imports of " + target.name() + ", at "
                + Phrases.list(imports.stream().map(edge -> edge.location().toString()));
    }
}
