package dev.bundledoctor.internal.edit;

import dev.bundledoctor.graph.Accuracy;
import dev.bundledoctor.graph.DoctorException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Tries all repairs in one build, and halves a group only where that build breaks or falls short. */
public final class Proof {
    /** A group that wins less of what it predicted may hide a repair that wins nothing. */
    private static final double LEAST_SHARE = 0.8;

    /** What a rebuild gave: its weights, or else why it failed. */
    public record Rebuild(Optional<Weights> weights, String failure) {
        private static final String BROKEN = "it broke the build.\n";

        public static Rebuild failed(String output) {
            return new Rebuild(Optional.empty(), BROKEN + output);
        }
    }

    private final Workbench bench;
    private final Function<List<Repair>, Rebuild> rebuild;
    private final List<Repair> kept = new ArrayList<>();
    private final List<String> takenBack = new ArrayList<>();
    private Weights current;
    private boolean isOutputCurrent = true;

    /** {@code rebuild} is told the group on trial. */
    public Proof(Workbench bench, Weights before, Function<List<Repair>, Rebuild> rebuild) {
        this.bench = bench;
        this.current = before;
        this.rebuild = rebuild;
    }

    /** Leaves the files, and the build's output, with the repairs that won. */
    public void run(List<Repair> repairs) {
        attempt(repairs);
        bench.show(kept);
        if (!isOutputCurrent) {
            Rebuild last = rebuild.apply(List.of());
            current = last.weights()
                    .orElseThrow(() -> new DoctorException("The build now fails on files that it passed with before.\n"
                            + last.failure().replace(Rebuild.BROKEN, "")));
        }
        bench.keep();
    }

    public List<Repair> kept() {
        return Collections.unmodifiableList(kept);
    }

    public List<String> takenBack() {
        return Collections.unmodifiableList(takenBack);
    }

    public Weights weights() {
        return current;
    }

    private void attempt(List<Repair> group) {
        bench.show(Stream.concat(kept.stream(), group.stream()).toList());
        Rebuild built = rebuild.apply(group);
        Optional<Weights> confirmed = built.weights().filter(after -> confirms(after, group));
        isOutputCurrent = confirmed.isPresent();
        if (confirmed.isPresent()) {
            kept.addAll(group);
            current = confirmed.get();
        } else if (group.size() > 1) {
            attempt(group.subList(0, group.size() / 2));
            attempt(group.subList(group.size() / 2, group.size()));
        } else {
            takenBack.add(group.get(0).label() + ": "
                    + built.weights().map(after -> "it won no bytes.").orElse(built.failure()));
        }
    }

    private boolean confirms(Weights after, List<Repair> group) {
        long won = group.stream().anyMatch(Repair::isDeferral)
                ? Math.max(after.wonSince(current), after.offFirstLoadsSince(current))
                : after.wonSince(current);
        long predicted = Repair.together(
                        group, repair -> Optional.of(new Prediction(repair.predictedBytes(), Accuracy.CLOSE)))
                .orElseThrow()
                .bytes();
        return won > 0
                && (group.size() == 1
                        || (won >= LEAST_SHARE * predicted
                                && group.stream().allMatch(repair -> after.showsEffectOf(repair, current))));
    }
}
