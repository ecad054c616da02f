package dev.bundledoctor.rules.internal.support;

import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.rule.RuleContext;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A rule's {@code ignore} option, which remembers the entries that have matched. */
public final class Ignores {
    private final List<Glob> entries;
    private final Set<Glob> used = ConcurrentHashMap.newKeySet();

    public Ignores(List<Glob> entries) {
        this.entries = entries;
    }

    /** Tells whether an entry is this name, or a pattern for it. */
    public boolean hasName(String name) {
        return mark(entry -> entry.matches(name));
    }

    /** Tells whether an entry is a pattern for one of these paths or, as in Rsdoctor, a part of one. */
    public boolean hasPath(String... paths) {
        return mark(entry -> Stream.of(paths).anyMatch(path -> entry.matches(path) || path.contains(entry.toString())));
    }

    public void noteUnused(RuleContext<?> context) {
        entries.stream()
                .filter(entry -> !used.contains(entry))
                .forEach(entry -> context.note(
                        "\"" + entry + "\" no longer leaves anything out; you can remove it from the options."));
    }

    private boolean mark(Predicate<Glob> fits) {
        List<Glob> fitting = entries.stream().filter(fits).toList();
        used.addAll(fitting);
        return !fitting.isEmpty();
    }
}
