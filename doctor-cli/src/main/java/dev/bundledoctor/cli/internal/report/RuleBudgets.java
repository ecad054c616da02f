package dev.bundledoctor.cli.internal.report;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Load;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.report.internal.Budgets;
import dev.bundledoctor.rules.internal.EntrySizeLimit;
import dev.bundledoctor.rules.internal.PageSizeLimit;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The budgets in the options of the rules that ran. */
record RuleBudgets(Function<Build, List<Object>> options) implements Budgets {
    @Override
    public Optional<Budget> of(Build build, Entry entry, Load load) {
        return optionsOf(build, EntrySizeLimit.Config.class)
                .flatMap(config ->
                        config.sizeLimit(build, entry, load).map(limit -> new Budget(limit, config.measure())));
    }

    @Override
    public Optional<Budget> of(Build build, Page page) {
        return optionsOf(build, PageSizeLimit.Config.class)
                .flatMap(config -> config.sizeLimit(build, page).map(limit -> new Budget(limit, config.measure())));
    }

    private <C> Optional<C> optionsOf(Build build, Class<C> type) {
        return options.apply(build).stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst();
    }
}
