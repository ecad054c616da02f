package dev.bundledoctor.internal.check.lint;

import dev.bundledoctor.internal.facts.Doubt;
import dev.bundledoctor.internal.model.BuildModel;
import java.util.List;

/**
 * A build as one check sees it. Some doubts concern only the modules, and they block a rule's verdict only if that rule
 * has listed modules, imports or packages. So each check gets its own view, which records whether it did.
 */
final class Consulted {
    private final BuildModel build;
    private volatile boolean hasListedModules;

    Consulted(BuildModel shared) {
        boolean mayMatter = shared.facts().outcome().doubts().stream().anyMatch(Doubt::isOfModules);
        this.build = mayMatter ? shared.watched(() -> hasListedModules = true) : shared;
    }

    BuildModel build() {
        return build;
    }

    /** Returns the doubts about this build because of which the check cannot count as passed. */
    List<String> doubts() {
        return build.facts().outcome().doubts().stream()
                .filter(doubt -> !doubt.isOfModules() || hasListedModules)
                .map(Doubt::reason)
                .toList();
    }
}
