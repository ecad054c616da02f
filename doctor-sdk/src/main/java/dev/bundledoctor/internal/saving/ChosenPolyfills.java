package dev.bundledoctor.internal.saving;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.internal.facts.AssetTypes;
import dev.bundledoctor.internal.facts.BuildFacts;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The polyfills that {@code @vitejs/plugin-legacy} chooses by what the built code uses. No import leads to them, so it is
 * not known which of them go with some code.
 */
final class ChosenPolyfills {
    private static final String ENTRY = "virtual:vite/legacy-polyfills";

    private ChosenPolyfills() {}

    /** Tells whether a load has such polyfills, and these modules may be the last to need some of them. */
    static boolean mayShrink(BuildFacts build, Retention load, Supplier<List<Integer>> lost) {
        return build.entries().stream()
                        .flatMap(entry -> entry.modules().stream())
                        .filter(module -> build.modules().get(module).path().equals(ENTRY))
                        .anyMatch(module -> load.graph().reaches(ImportGraph.moduleNode(module)))
                && lost.get().stream()
                        .anyMatch(module ->
                                AssetTypes.of(build.modules().get(module).path(), Set.of()) != AssetType.CSS);
    }
}
