package dev.bundledoctor.internal.attribution;

import dev.bundledoctor.internal.emitted.compress.Cuts;
import dev.bundledoctor.internal.tools.support.IntList;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Where in a file each module's bytes are. */
public final class Layout {
    /** The owner of bytes that belong to no module. */
    public static final int NOBODY = -1;

    /**
     * Chosen by judgement. A module that holds more bytes than its share gives them up, unless the excess is so small
     * that rounding explains it.
     */
    private static final int LEAST_EXCESS = 16;

    private static final Comparator<Cuts.Cut> LONGEST_FIRST =
            Comparator.comparingInt((Cuts.Cut cut) -> -cut.length()).thenComparingInt(Cuts.Cut::start);

    private final int[] ends;
    private final int[] owners;
    private final Lazy<Map<Integer, List<Cuts.Cut>>> byModule = new Lazy<>(this::index);

    private Layout(int[] ends, int[] owners) {
        this.ends = ends;
        this.owners = owners;
    }

    /** Builds a layout from a file's stretches, which must be added in order. */
    static final class Builder {
        private final IntList ends = new IntList();
        private final IntList owners = new IntList();

        int end() {
            return ends.isEmpty() ? 0 : ends.get(ends.size() - 1);
        }

        void add(int end, int owner) {
            if (end > end() && !ends.isEmpty() && owners.get(owners.size() - 1) == owner) {
                ends.set(ends.size() - 1, end);
            } else if (end > end()) {
                ends.add(end);
                owners.add(owner);
            }
        }

        /** Lays modules one after the other up to an offset, each as long as its weight makes it. */
        void spread(int end, List<Integer> modules, IntToLongFunction weight) {
            int start = end();
            double all = modules.stream()
                    .mapToDouble(module -> weight.applyAsLong(module) + 1.0)
                    .sum();
            double seen = 0;
            for (int module : modules) {
                seen += weight.applyAsLong(module) + 1.0;
                add(start + (int) Math.round((end - start) * seen / all), module);
            }
            add(end, NOBODY);
        }

        Supplier<Optional<Layout>> later(Shares shares) {
            return new Lazy<>(() -> Optional.of(build(shares)));
        }

        /**
         * Builds the layout, and corrects it to agree with the shares. Code that a map places wrongly (a moved
         * function) or not at all (JSON) is one long stretch. So a module with too many bytes gives up its longest
         * stretches, and the module that lacks the most bytes takes the longest free stretch.
         */
        Layout build(Shares shares) {
            Map<Integer, Long> lacking = new TreeMap<>(shares.modules());
            SortedMap<Integer, Integer> ownerByEnd = new TreeMap<>();
            for (int piece = 0; piece < ends.size(); piece++) {
                ownerByEnd.put(ends.get(piece), owners.get(piece));
                lacking.merge(owners.get(piece), (long) -cutOf(piece).length(), Long::sum);
            }
            Queue<Cuts.Cut> given = new PriorityQueue<>(LONGEST_FIRST);
            Queue<Cuts.Cut> free = new PriorityQueue<>(LONGEST_FIRST);
            IntStream.range(0, ends.size())
                    .filter(piece ->
                            owners.get(piece) == NOBODY || lacking.getOrDefault(owners.get(piece), 0L) < -LEAST_EXCESS)
                    .boxed()
                    .sorted(Comparator.comparing(this::cutOf, LONGEST_FIRST))
                    .forEach(piece -> {
                        int owner = owners.get(piece);
                        if (owner == NOBODY) {
                            free.add(cutOf(piece));
                        } else if (lacking.getOrDefault(owner, 0L) < -LEAST_EXCESS) {
                            given.add(cutOf(piece));
                            lacking.merge(owner, (long) cutOf(piece).length(), Long::sum);
                        }
                    });
            lacking.entrySet().stream()
                    .filter(module -> module.getValue() > 0)
                    .sorted(Map.Entry.<Integer, Long>comparingByValue().reversed())
                    .forEach(module -> {
                        for (long left = module.getValue(); left > 0 && given.size() + free.size() > 0; ) {
                            Queue<Cuts.Cut> pool = given.isEmpty() ? free : given;
                            Cuts.Cut longest = pool.remove();
                            int end = (int) Math.min(longest.end(), longest.start() + left);
                            ownerByEnd.put(end, module.getKey());
                            left -= end - longest.start();
                            if (end < longest.end()) {
                                pool.add(new Cuts.Cut(end, longest.end()));
                            }
                        }
                    });
            return new Layout(
                    ownerByEnd.keySet().stream().mapToInt(Integer::intValue).toArray(),
                    ownerByEnd.values().stream().mapToInt(Integer::intValue).toArray());
        }

        private Cuts.Cut cutOf(int piece) {
            return new Cuts.Cut(piece == 0 ? 0 : ends.get(piece - 1), ends.get(piece));
        }
    }

    int[] ends() {
        return ends;
    }

    int ownerOf(int piece) {
        return owners[piece];
    }

    public List<Cuts.Cut> stretchesOf(int module) {
        return byModule.get().getOrDefault(module, List.of());
    }

    /** Returns the stretches of no module that stand between two of these modules, such as the ends of their wrappers. */
    public List<Cuts.Cut> gapsBetween(Set<Integer> modules) {
        return IntStream.range(1, ends.length - 1)
                .filter(piece -> owners[piece] == NOBODY
                        && modules.contains(owners[piece - 1])
                        && modules.contains(owners[piece + 1]))
                .mapToObj(piece -> new Cuts.Cut(ends[piece - 1], ends[piece]))
                .toList();
    }

    private Map<Integer, List<Cuts.Cut>> index() {
        Map<Integer, List<Cuts.Cut>> stretches = new HashMap<>();
        for (int piece = 0; piece < ends.length; piece++) {
            stretches
                    .computeIfAbsent(owners[piece], unused -> new ArrayList<>(1))
                    .add(new Cuts.Cut(piece == 0 ? 0 : ends[piece - 1], ends[piece]));
        }
        return stretches;
    }
}
