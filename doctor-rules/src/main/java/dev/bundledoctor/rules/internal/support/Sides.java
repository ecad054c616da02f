package dev.bundledoctor.rules.internal.support;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.rule.RuleContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;

/** The modules that a boundary's patterns stand for. */
public final class Sides {
    private final RuleContext<?> context;

    public Sides(RuleContext<?> context) {
        this.context = context;
    }

    /**
     * Returns the searches that together find a boundary's crossings. Where {@code from} lies within {@code to}, each file
     * or folder that it stands for is kept from the rest of {@code to}.
     */
    public List<Crossings> searches(List<String> from, List<String> to, List<String> except, boolean isTransitive) {
        Set<BundleModule> targets = matching(to);
        Set<BundleModule> sources = matching(from);
        Set<BundleModule> excused = matching(except);
        List<Crossings> searches = new ArrayList<>(List.of(new Crossings(
                targets, from.isEmpty() ? BundleModule::isOwnCode : sources::contains, excused, isTransitive)));
        List<ModulePattern> patterns = from.stream().map(this::pattern).toList();
        sources.stream()
                .collect(groupingBy(
                        module -> patterns.stream()
                                .flatMap(pattern -> pattern.unitOf(module).stream())
                                .findFirst()
                                .orElseGet(module::path),
                        TreeMap::new,
                        toSet()))
                .values()
                .stream()
                .filter(unit -> !Collections.disjoint(targets, unit))
                .forEach(unit -> {
                    Set<BundleModule> others = new LinkedHashSet<>(targets);
                    others.removeAll(unit);
                    searches.add(new Crossings(others, unit::contains, excused, isTransitive));
                });
        return searches;
    }

    /** Returns a module's name for a message: its package's, where a pattern forbids all of that. */
    public String nameOf(BundleModule module, List<String> to) {
        return to.stream().map(this::pattern).anyMatch(pattern -> pattern.fitsOwnerOrExternal(module))
                ? Graphs.ownerName(module)
                : module.portablePath().replaceFirst("^node_modules/", "");
    }

    private Set<BundleModule> matching(List<String> patterns) {
        Set<BundleModule> all = new LinkedHashSet<>();
        for (String written : patterns) {
            ModulePattern pattern = pattern(written);
            List<BundleModule> fitting = context.moduleGraph().modules().stream()
                    .filter(module -> (pattern.fits(module) && !pattern.fitsByChance(module))
                            || pattern.fitsOwnerOrExternal(module))
                    .toList();
            context.expectFit(
                    written,
                    !fitting.isEmpty() || pattern.fitsSomeFile(context.build()),
                    () -> "\"" + written
                            + "\" matches no file or installed package, so it has no effect. Paths start at the root.");
            all.addAll(fitting);
        }
        return all;
    }

    private ModulePattern pattern(String written) {
        return new ModulePattern(written, context.build());
    }
}
