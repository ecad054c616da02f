package dev.bundledoctor.internal.saving;

import dev.bundledoctor.internal.emitted.compress.Cuts;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a removal takes out of the files.
 *
 * @param modules those that go whole
 * @param copies by asset, the modules that stay elsewhere but go from there
 * @param fragments the parts that go of modules that stay
 * @param endsCommonJs whether the last CommonJS module goes, and so the helpers for it
 */
record Loss(List<Integer> modules, Map<Integer, Set<Integer>> copies, List<Fragment> fragments, boolean endsCommonJs) {

    boolean isEmpty() {
        return modules.isEmpty() && copies.isEmpty() && fragments.isEmpty() && !endsCommonJs;
    }

    /**
     * A part of a module in one asset.
     *
     * @param cuts where it is, if a map tells
     * @param share how much of the module's source it is
     */
    record Fragment(int asset, int module, Optional<Cuts> cuts, double share) {}
}
