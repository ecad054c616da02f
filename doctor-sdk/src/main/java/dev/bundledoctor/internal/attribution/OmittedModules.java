package dev.bundledoctor.internal.attribution;

import dev.bundledoctor.internal.facts.ChunkFacts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * Locates the modules that a source map omits, such as JSON. Rollup does not end the previous mapping before such a
 * module, so its code seems to be the last token of another module. Rollup lists a chunk's modules in the file's order,
 * and that order tells which module the code belongs to.
 */
final class OmittedModules {
    private final IntPredicate isMapped;
    private final List<Integer> order;
    private final Map<Integer, Integer> places = new HashMap<>();

    OmittedModules(List<ChunkFacts.Unit> units, IntPredicate isMapped) {
        this.isMapped = isMapped;
        this.order = units.stream()
                .filter(unit -> unit.id() == null && unit.modules().size() == 1)
                .map(unit -> unit.modules().get(0))
                .toList();
        for (int place = 0; place < order.size(); place++) {
            places.put(order.get(place), place);
        }
    }

    /** Returns the omitted modules that directly follow a module in the file. */
    List<Integer> after(int module) {
        Integer place = places.get(module);
        if (place == null) {
            return List.of();
        }
        int end = place + 1;
        while (end < order.size() && !isMapped.test(order.get(end))) {
            end++;
        }
        return order.subList(place + 1, end);
    }
}
