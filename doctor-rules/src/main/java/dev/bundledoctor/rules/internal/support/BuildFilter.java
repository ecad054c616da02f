package dev.bundledoctor.rules.internal.support;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.rule.Result;
import java.util.List;

/** A budget's {@code builds} option. */
public record BuildFilter(List<Glob> names) {
    public boolean accepts(Build build) {
        return names.isEmpty()
                || names.stream().anyMatch(name -> name.matches(build.name().orElse("")));
    }

    /** A budget whose filter fits no build has checked nothing, and must not pass. */
    public void requireAny(Result result) {
        if (result.builds().stream().noneMatch(this::accepts)) {
            throw new MissingDataException("Its option builds fits none of the compilers' names.");
        }
    }
}
