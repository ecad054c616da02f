package dev.bundledoctor.rules.internal;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.CheckEndContext;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import dev.bundledoctor.rules.internal.support.BuildFilter;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.Names;
import dev.bundledoctor.rules.internal.support.Restriction;
import dev.bundledoctor.rules.internal.support.Versions;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Forbids packages, or some of their versions.
 *
 * <h2>What it does</h2>
 *
 * <p>Reports each copy of a package in the build that matches an entry of the option {@code packages}. The finding
 * points at the import in your code that brings the package in. A package that only re-exports another package counts
 * too, if code gets into the build through it.
 *
 * <p>An entry is a package's name or a pattern, and it may end in a version range. A scope on its own matches all the
 * packages in that scope. An entry can also be an object that has this text as its {@code name}. The object can add
 * {@code instead}, which says what to use instead, or {@code reason}, which says why the package is forbidden.
 *
 * <p>Version ranges are written as in npm, and they cover prereleases as they do in {@code npm audit}. If an entry has
 * a range and the version of a matching package is unknown, the rule is skipped.
 *
 * <h2>Why it matters</h2>
 *
 * <p>A package that the team has stopped using can come back through a dependency or a pasted line of code.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "restricted-packages": ["error", {
 *   "packages": ["moment", "&#64;old-ui/*", { "name": "lodash&#64;&lt;4.17.21", "instead": "lodash-es" }]
 * }]
 * </pre>
 */
public final class RestrictedPackages implements Rule<RestrictedPackages.Config> {
    /**
     * The options.
     *
     * @param packages The packages that are forbidden.
     * @param onlyNew Whether to accept forbidden packages that the base build already ships.
     * @param builds The names of the compilers to check. If the list is empty, all are checked.
     */
    public record Config(List<Restriction> packages, boolean onlyNew, List<Glob> builds) {
        public Config {
            for (Restriction restriction : packages) {
                if (nameOf(restriction).matches("(@[^/]+/)?[^@/*{][^/]*/[^/].*")
                        && !nameOf(restriction).startsWith("**")) {
                    throw new IllegalArgumentException("\"" + restriction.name()
                            + "\" is a path in a package; forbid that with restricted-modules");
                }
                if (!rangeOf(restriction).map(Versions::isRange).orElse(true)) {
                    throw new IllegalArgumentException(
                            "\"" + restriction.name() + "\" does not end in a version range, such as @<4.17.21");
                }
            }
        }
    }

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("restricted-packages", Category.BUNDLE, new Config(List.of(), false, List.of()))
                .withSeverity(Severity.IGNORE);
    }

    @Override
    public void check(RuleContext<Config> context) {
        Config config = context.ruleConfig();
        if (config.packages().isEmpty()) {
            context.skip("It forbids nothing. Set its option packages.");
        }
        if (!new BuildFilter(config.builds()).restricts(context.build())) {
            return;
        }
        Graphs.noteUnseenScripts(context);
        Set<BundlePackage> reported = new HashSet<>();
        for (Restriction restriction : config.packages()) {
            Set<String> known = config.onlyNew()
                    ? fitting(context, context.requireBase(), restriction)
                            .map(BundlePackage::name)
                            .collect(toSet())
                    : Set.of();
            fitting(context, context.build(), restriction)
                    .filter(shipped -> !known.contains(shipped.name()) && reported.add(shipped))
                    .forEach(shipped -> {
                        String range = rangeOf(restriction)
                                .map(text -> " (" + text + ")")
                                .orElse("");
                        context.report(Graphs.blame(
                                restriction
                                        .report(shipped.label() + range)
                                        .withIdentity(shipped.name())
                                        .withInstances(Graphs.importers(List.of(shipped)))
                                        .withSavings(shipped.retainedSize()),
                                shipped));
                    });
        }
    }

    @Override
    public void onCheckEnd(CheckEndContext<Config> context) {
        new BuildFilter(context.ruleConfig().builds()).requireAny(context.result());
    }

    private static Stream<BundlePackage> fitting(RuleContext<Config> context, Build build, Restriction restriction) {
        Optional<String> range = rangeOf(restriction);
        Glob name = Glob.parse(nameOf(restriction).toLowerCase(Locale.ROOT));
        Set<BundlePackage> shipping = new LinkedHashSet<>(Graphs.shippedPackages(build));
        return Stream.concat(
                        shipping.stream(),
                        build.moduleGraph().modules().stream().flatMap(module -> module.owner().stream()))
                .distinct()
                .filter(shipped -> Stream.of(shipped.name(), aliasOf(shipped))
                        .anyMatch(one -> Names.fitsPackage(name, one.toLowerCase(Locale.ROOT))))
                .filter(shipped -> shipping.contains(shipped)
                        || (build.has(Build.Part.DEPENDENCIES)
                                && !shipped.importers().isEmpty()))
                .filter(shipped -> {
                    if (range.isPresent() && Versions.parse(shipped.version()).isEmpty()) {
                        context.skip("The version of " + shipped.name()
                                + " is unknown. Pass the installed project with --root, and a snapshot as the base.");
                        return false;
                    }
                    return range.isEmpty()
                            || Versions.covers(Versions.parse(shipped.version()).orElseThrow(), range.get());
                });
    }

    /** Returns the name that it is installed under. */
    private static String aliasOf(BundlePackage shipped) {
        return shipped.path().contains("node_modules/")
                ? shipped.path().replaceFirst(".*node_modules/", "")
                : shipped.name();
    }

    private static String nameOf(Restriction restriction) {
        int end = restriction.name().length()
                - rangeOf(restriction).map(range -> range.length() + 1).orElse(0);
        return restriction
                .name()
                .substring(0, end)
                .strip()
                .replaceFirst("^node_modules/", "")
                .replaceFirst("/\\**$", "");
    }

    private static Optional<String> rangeOf(Restriction restriction) {
        int at = restriction.name().stripTrailing().lastIndexOf('@');
        return at < 0 || restriction.name().substring(0, at).matches("\\s*|.*[/{,]")
                ? Optional.empty()
                : Optional.of(restriction.name().substring(at + 1));
    }
}
