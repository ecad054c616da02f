package dev.bundledoctor.internal.why;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Bundled;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.internal.lint.Subject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Why one module, or one copy of a package, is in one build. */
public record Explanation(Subject subject, boolean isOneOfSeveralBuilds, Bundled target) {

    /** How one entry comes to load the target. */
    record Route(Entry entry, boolean isInitial, List<Dependency> chain) {}

    String name() {
        return target instanceof BundlePackage one ? one.label() : ((BundleModule) target).key();
    }

    List<Route> routes() {
        List<Route> routes = new ArrayList<>();
        for (Entry entry : subject.build().chunkGraph().entries()) {
            boolean isInitial = !Collections.disjoint(entry.initialChunks(), target.chunks());
            target.importChain(entry).ifPresent(chain -> routes.add(new Route(entry, isInitial, chain)));
        }
        return routes;
    }
}
