package dev.bundledoctor.internal.check.diff;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Pairs the items of two builds, such as assets or modules. Each call pairs some of the items that are still unpaired,
 * so callers apply the surest criterion first.
 */
final class Pairing<T> {
    private static final int MOST_HOLDERS = 8;

    record Pair<T>(Optional<T> base, Optional<T> head) {
        T either() {
            return head.or(() -> base).orElseThrow();
        }
    }

    private final Set<T> bases;
    private final Set<T> heads;
    private final List<Pair<T>> pairs = new ArrayList<>();

    Pairing(Collection<T> bases, Collection<T> heads) {
        this.bases = new LinkedHashSet<>(bases);
        this.heads = new LinkedHashSet<>(heads);
    }

    /** Pairs things with equal keys, in order. */
    Pairing<T> by(Function<T, Object> key) {
        return by(key, Integer.MAX_VALUE);
    }

    /** Pairs things whose key nothing else has. */
    Pairing<T> byUnique(Function<T, Object> key) {
        return by(key, 1);
    }

    /** Pairs items by the parts that they share, starting with the pairs whose shared parts weigh the most. */
    Pairing<T> byOverlap(Function<T, Map<String, Long>> parts) {
        return byOverlap(parts, (base, head) -> true);
    }

    /** Pairs items by the parts that they share, but only if {@code areAlike} accepts the pair. */
    Pairing<T> byOverlap(Function<T, Map<String, Long>> parts, BiPredicate<T, T> areAlike) {
        Map<String, List<T>> holders = new HashMap<>();
        bases.forEach(base -> parts.apply(base)
                .keySet()
                .forEach(part -> holders.computeIfAbsent(part, unused -> new ArrayList<>())
                        .add(base)));
        Map<Pair<T>, Double> overlaps = new LinkedHashMap<>();
        for (T head : heads) {
            parts.apply(head).forEach((part, weight) -> {
                List<T> sharing = holders.getOrDefault(part, List.of());
                // A part that many items hold says little about a pair, and would make the work quadratic.
                if (sharing.size() <= MOST_HOLDERS) {
                    sharing.forEach(base -> overlaps.merge(
                            new Pair<>(Optional.of(base), Optional.of(head)),
                            (weight + 1.0) / sharing.size(),
                            Double::sum));
                }
            });
        }
        overlaps.entrySet().stream()
                .filter(overlap -> areAlike.test(
                        overlap.getKey().base().orElseThrow(),
                        overlap.getKey().head().orElseThrow()))
                .sorted(Map.Entry.<Pair<T>, Double>comparingByValue().reversed())
                .forEach(overlap -> pair(
                        overlap.getKey().base().orElseThrow(),
                        overlap.getKey().head().orElseThrow()));
        return this;
    }

    /** Returns the pairs, followed by each unpaired item as a pair with one side empty. */
    List<Pair<T>> all() {
        List<Pair<T>> all = new ArrayList<>(pairs);
        bases.forEach(base -> all.add(new Pair<>(Optional.of(base), Optional.empty())));
        heads.forEach(head -> all.add(new Pair<>(Optional.empty(), Optional.of(head))));
        return all;
    }

    private Pairing<T> by(Function<T, Object> key, int mostAlike) {
        Map<Object, List<T>> earlier = bases.stream().collect(groupingBy(key));
        heads.stream()
                .collect(groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .forEach((shared, later) -> {
                    List<T> alike = earlier.getOrDefault(shared, List.of());
                    for (int i = 0;
                            i < Math.min(alike.size(), later.size())
                                    && Math.max(alike.size(), later.size()) <= mostAlike;
                            i++) {
                        pair(alike.get(i), later.get(i));
                    }
                });
        return this;
    }

    private void pair(T base, T head) {
        if (bases.contains(base) && heads.remove(head)) {
            bases.remove(base);
            pairs.add(new Pair<>(Optional.of(base), Optional.of(head)));
        }
    }
}
