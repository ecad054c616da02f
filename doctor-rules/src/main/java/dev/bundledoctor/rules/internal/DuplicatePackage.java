package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Trace;
import dev.bundledoctor.rules.internal.advice.Remedy;
import dev.bundledoctor.rules.internal.advice.Signal;
import dev.bundledoctor.rules.internal.support.CopyRanges;
import dev.bundledoctor.rules.internal.support.CopyVariants;
import dev.bundledoctor.rules.internal.support.Ignores;
import dev.bundledoctor.rules.internal.support.Phrases;
import dev.bundledoctor.rules.internal.support.Versions;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds packages that ship more than once.
 *
 * <h2>What it does</h2>
 *
 * <p>Reports a package if two or more installed copies of it are in the build, even if they have the same version. The
 * finding lists the size of each copy and the chain of imports that leads to it. It also says whether one copy could
 * satisfy the version ranges of all the importers.
 *
 * <p>Copies of one version are not interchangeable if they run with different peer dependencies, or if one of them is
 * patched. The finding then says what holds them apart and what to change, and does not advise an alias.
 *
 * <p>The reported saving is the size of all the copies except the largest. The real saving may be smaller: the
 * remaining copy may have to ship more of its exports, and it is repeated in each chunk that needs it unless those
 * chunks share it.
 *
 * <p>A copy does not count if tree shaking removed it, or if it is in another compiler's build. Until you set this rule
 * yourself, it also stays quiet in these cases:
 *
 * <ul>
 *   <li>Removing the extra copies would save less than 500 bytes.
 *   <li>The extra copy was published inside a library's own files, so you cannot remove it.
 *   <li>The version ranges do not allow a single copy, and forcing one would save less than 10 kB. A package that is
 *       known to keep state, such as React, is still reported in this case.
 * </ul>
 *
 * <h2>Why it matters</h2>
 *
 * <p>Users download the same code twice. A package that keeps state, such as React, also breaks when two copies of it
 * are loaded.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "duplicate-package": ["error", { "ignore": ["tslib"] }]
 * </pre>
 */
public final class DuplicatePackage implements Rule<DuplicatePackage.Config> {
    private static final Pattern PUBLISHED_INSIDE =
            Pattern.compile("node_modules/(@[^/]+/)?[^/@.]+/(dist|lib|esm|build)/");
    private static final int LEAST_SAVING_BY_FORCE = 10_000;
    private static final String KEEPS_STATE =
            "react|react-dom|preact|vue|svelte|solid-js|@angular/core|styled-components|@emotion/react";

    /** How far two versions are apart. */
    public enum Difference {
        NULL,
        PRERELEASE,
        PREPATCH,
        PATCH,
        PREMINOR,
        MINOR,
        PREMAJOR,
        MAJOR
    }

    /**
     * The options.
     *
     * @param checkVersion The largest difference between versions that is still reported. For example, {@code minor}
     *     accepts copies whose major versions differ, and {@code null} reports only copies of the same version.
     * @param ignore Packages that may ship more than once.
     */
    public record Config(Difference checkVersion, List<Glob> ignore) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("duplicate-package", Category.BUNDLE, new Config(Difference.MAJOR, List.of()))
                .withCode("E1001")
                .forBrowsersOnly();
    }

    @Override
    public void check(RuleContext<Config> context) {
        Ignores ignores = new Ignores(context, context.ruleConfig().ignore());
        Difference most = context.ruleConfig().checkVersion();
        for (List<BundlePackage> all : context.packageGraph().duplicates()) {
            List<BundlePackage> copies = all.stream()
                    .filter(copy -> most == Difference.MAJOR
                            || all.stream()
                                    .anyMatch(other -> !other.equals(copy)
                                            && difference(copy, other).compareTo(most) <= 0))
                    .sorted(Comparator.comparingInt(copy -> copy.path().length()))
                    .toList();
            if (copies.size() > 1 && !ignores.hasName(copies.get(0).name())) {
                ReportData data = describe(context.build(), copies);
                if (context.isConfigured()
                        || isWorthMending(context, copies, data.savings().orElseThrow())) {
                    context.report(data);
                }
            }
        }
        ignores.noteUnused();
    }

    /** A copy that was published inside a library cannot be removed, and forcing one version on all is a risk that a few kB do not pay for. */
    private static boolean isWorthMending(RuleContext<Config> context, List<BundlePackage> copies, Size saving) {
        boolean needsForce = MissingDataException.attempt(
                        () -> new CopyRanges(context.build(), copies).conflict(copies))
                .orElse(false);
        return copies.stream()
                                .filter(copy ->
                                        !PUBLISHED_INSIDE.matcher(copy.path()).find())
                                .count()
                        > 1
                && (needsForce
                        ? saving.rank() >= LEAST_SAVING_BY_FORCE
                                || copies.get(0).name().matches(KEEPS_STATE)
                        : Signal.matters(context, saving));
    }

    /** Copies of unknown versions may be equal, so they are always reported. */
    private static Difference difference(BundlePackage one, BundlePackage other) {
        return Versions.parse(one.version())
                .flatMap(version -> Versions.parse(other.version()).map(version::diff))
                .map(level -> switch (level) {
                    case MAJOR -> Difference.MAJOR;
                    case MINOR -> Difference.MINOR;
                    case PATCH -> Difference.PATCH;
                    case PRE_RELEASE -> Difference.PRERELEASE;
                    default -> Difference.NULL;
                })
                .orElse(Difference.NULL);
    }

    private static ReportData describe(Build build, List<BundlePackage> copies) {
        Optional<CopyRanges> ranges = MissingDataException.attempt(() -> new CopyRanges(build, copies));
        BundlePackage kept = ranges.flatMap(known -> known.commonCopy(copies)).orElse(copies.get(0));
        List<BundlePackage> spare =
                copies.stream().filter(copy -> !copy.equals(kept)).toList();
        String list = Phrases.list(
                copies.stream().map(copy -> copy.version().orElse("an unknown version") + " at " + copy.path()));
        ReportData data = ReportData.of(kept.name() + " ships " + copies.size() + " times: " + list + ".")
                .withIdentity(kept.name())
                .withAmount(copies.size())
                .withSavingsUpTo(Size.sum(copies.stream()
                        .map(BundlePackage::size)
                        .sorted(Comparator.comparingLong(size -> -size.require(Measure.SOURCE)))
                        .skip(1)
                        .toList()));
        if (ranges.isEmpty()) {
            return data;
        }
        for (BundlePackage copy : copies) {
            data = data.withTrace(Trace.ofChain(copy.label() + ", " + copy.size(), copy.importChain()));
        }
        data = data.withSuggestion(new CopyVariants(build, copies)
                .advice()
                .orElseGet(() -> ranges.get().advice(copies, kept)));
        if (isInSeparateChunks(copies)) {
            data = data.withSuggestion("The copies are in different chunks, and each would get the one that stays. "
                    + Remedy.SHARE_CHUNKS.wordedFor(build));
        }
        BundlePackage first = spare.get(0);
        List<Dependency> causes = first.causes();
        return first.importChain().stream()
                .filter(causes::contains)
                .findFirst()
                .or(() -> causes.stream().findFirst())
                .map(data::at)
                .orElse(data);
    }

    private static boolean isInSeparateChunks(List<BundlePackage> copies) {
        return MissingDataException.attempt(() -> copies.stream()
                                .map(copy -> Set.copyOf(copy.chunks()))
                                .distinct()
                                .count()
                        > 1)
                .orElse(false);
    }
}
