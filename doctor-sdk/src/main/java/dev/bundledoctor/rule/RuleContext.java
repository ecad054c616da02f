package dev.bundledoctor.rule;

import dev.bundledoctor.annotation.Experimental;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.ChunkGraph;
import dev.bundledoctor.graph.LoaderTime;
import dev.bundledoctor.graph.ModuleGraph;
import dev.bundledoctor.graph.PackageGraph;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;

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

    /** Returns the severity that the rule runs at. */
    Severity severity();

    /** Tells whether the user set this rule. Left at its default, it should say only what is worth acting on. */
    default boolean isConfigured() {
        return false;
    }

    /**
     * Tells whether the edits are about to be made, as in {@code doctor fix} and in the rule tester. A search that is too slow for
     * every check, and that can only take an edit back, may wait for that.
     */
    @Experimental
    default boolean isFixing() {
        return false;
    }

    /** Returns the earlier build that {@code --base} names. */
    Optional<Build> base();

    /** Returns the earlier build, or throws {@link dev.bundledoctor.graph.MissingDataException}, so that the rule is skipped without one. */
    Build requireBase();

    /** Returns the bundler's configuration, which the bundler plugin supplies. */
    default Optional<Map<String, Object>> configs() {
        return build().config();
    }

    /** Returns the time of each loader on each module, or throws {@link dev.bundledoctor.graph.MissingDataException}. */
    default List<LoaderTime> loader() {
        return build().loaderTimes();
    }

    /** Returns the bundler's own errors and warnings, or throws {@link dev.bundledoctor.graph.MissingDataException} if the input cannot tell. */
    List<BuildError> errors();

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

    /** Reports a finding in place of one of {@link #errors()}. It has this rule's severity, whatever it replaces. Reporting the same object again for another error gives one finding that replaces both. */
    void report(ReportData data, BuildError replaced);

    /** Makes the check last until this work has ended. Work that fails counts as if the check had thrown. */
    void waitFor(CompletionStage<?> work);

    /**
     * Tells whether a pattern in the options fits anything in this build. If it fits nothing in any build that the rule has checked,
     * the rule is skipped with {@code otherwise} as the reason. So one app's route may have a budget in a config for several apps.
     */
    @Experimental
    default void requireFit(String pattern, boolean fits, Supplier<String> otherwise) {
        if (!fits) {
            skip(otherwise.get());
        }
    }

    /** Works as {@link #requireFit}, for a pattern whose lack of effect is only worth a note. */
    @Experimental
    default void expectFit(String pattern, boolean fits, Supplier<String> otherwise) {
        if (!fits) {
            note(otherwise.get());
        }
    }

    /** Returns all the builds of the run, this one included. */
    @Experimental
    default List<Build> buildsInRun() {
        return List.of(build());
    }

    /** Makes a remark that is no finding, such as on an option that no longer has an effect. */
    void note(String remark);

    /**
     * Says that the rule could not check all that it should: what is missing, and how to supply it. At severity error
     * the run then has no verdict. The call returns, and findings that are reported still count.
     */
    void skip(String reason);
}
