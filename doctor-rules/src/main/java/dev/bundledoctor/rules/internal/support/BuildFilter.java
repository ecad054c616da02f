package dev.bundledoctor.rules.internal.support;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rule.RuleContext;
import java.util.List;

/** A rule's {@code builds} option. */
public record BuildFilter(List<Glob> names) {
    /** With no names, a restriction holds for every build. */
    public boolean restricts(Build build) {
        return names.isEmpty() || fits(build.name().orElse(""));
    }

    /** With no names, a budget holds for what browsers download. */
    public boolean budgets(Build build) {
        return names.isEmpty()
                ? build.target() == Build.Target.BROWSER
                : fits(build.name().orElse(""));
    }

    /** As {@link #budgets(Build)}, and says so where only the build's target frees it of the budget. */
    public boolean budgets(RuleContext<?> context) {
        if (names.isEmpty() && !budgets(context.build())) {
            context.note("A server build is under no budget, unless the option builds names it.");
        }
        return budgets(context.build());
    }

    /**
     * A rule whose filter fits no build has checked nothing, and must not pass. A plugin checks one build at a time,
     * so the names of the others count too.
     */
    public void requireAny(Result result) {
        if (result.builds().stream().noneMatch(build -> restricts(build) || fitsSibling(build))) {
            throw new MissingDataException("Its option builds fits none of the compilers' names.");
        }
    }

    private boolean fitsSibling(Build build) {
        return build.config().map(config -> config.get("siblingBuilds")).orElse(null) instanceof List<?> siblings
                && siblings.stream().anyMatch(name -> fits(name.toString()));
    }

    private boolean fits(String name) {
        return names.stream().anyMatch(pattern -> pattern.matches(name));
    }
}
