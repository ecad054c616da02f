package dev.bundledoctor.rules.internal.support;

import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.rule.RuleContext;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A rule's {@code ignore} option, which remembers the entries that have matched. */
public final class Ignores {
    private final RuleContext<?> context;
    private final List<Glob> entries;
    private final Set<Glob> used = ConcurrentHashMap.newKeySet();

    public Ignores(RuleContext<?> context, List<Glob> entries) {
        this.context = context;
        this.entries = entries;
    }

    /** Tells whether an entry is this name, a pattern for it, or a package's scope. */
    public boolean hasName(String name) {
        return mark(entry -> Names.fitsPackage(entry, name));
    }

    /** Tells whether an entry is a pattern for one of these paths or, as in Rsdoctor, a part of one or of its absolute form. */
    public boolean hasPath(String... paths) {
        return mark(entry -> {
            String part = Names.fromRoot(entry.toString(), context.build());
            Glob pattern = part.equals(entry.toString()) ? entry : Glob.parse(part);
            return !part.isBlank()
                    && Stream.of(paths)
                            // A lone word such as "admin" would be a part of every path in apps/admin.
                            .flatMap(path -> part.contains("/") && !part.startsWith("/")
                                    ? Stream.of(path, context.build().app().fromTop(path))
                                    : Stream.of(path))
                            .anyMatch(path -> pattern.matches(path)
                                    || (part.startsWith("./")
                                            ? ("./" + path).startsWith(part) || path.equals(part)
                                            : ("/" + path).contains(part)));
        });
    }

    public boolean hasPage(Page page) {
        return mark(entry -> Pages.fits(entry, page));
    }

    public void noteUnused() {
        entries.forEach(entry -> context.expectFit(
                "ignore " + entry,
                used.contains(entry),
                () -> "\"" + entry + "\" no longer leaves anything out; you can remove it from the options."));
    }

    private boolean mark(Predicate<Glob> fits) {
        List<Glob> fitting = entries.stream().filter(fits).toList();
        used.addAll(fitting);
        return !fitting.isEmpty();
    }
}
