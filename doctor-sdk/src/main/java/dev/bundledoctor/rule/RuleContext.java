package dev.bundledoctor.rule;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.ChunkGraph;
import dev.bundledoctor.graph.ModuleGraph;
import dev.bundledoctor.graph.PackageGraph;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * One build as a rule sees it, and the way to report on it.
 *
 * @param <C> the record of the rule's options
 */
public interface RuleContext<C> {
    /** Returns the user's options, merged over the rule's default. */
    C ruleConfig();

    /** Returns the build. */
    Build build();

    /** Returns the project's folder, if it is on this machine. */
    default Optional<Path> root() {
        return build().root();
    }

    /** Returns the bundler's own errors and warnings. */
    default List<BuildError> errors() {
        return build().errors();
    }

    /** Returns the assets, chunks and entries. */
    default ChunkGraph chunkGraph() {
        return build().chunkGraph();
    }

    /** Returns the modules and their dependencies. */
    default ModuleGraph moduleGraph() {
        return build().moduleGraph();
    }

    /** Returns the packages. */
    default PackageGraph packageGraph() {
        return build().packageGraph();
    }

    /** Reports a finding. */
    void report(ReportData data);

    /**
     * Says that the rule could not check all that it should: what is missing, and how to supply it. At severity error
     * the run then has no verdict. The call returns, and findings that are reported still count.
     */
    void skip(String reason);
}
