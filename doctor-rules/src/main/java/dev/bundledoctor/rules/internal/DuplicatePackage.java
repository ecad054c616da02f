package dev.bundledoctor.rules.internal;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Trace;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds packages that ship more than once.
 */
public final class DuplicatePackage implements Rule<DuplicatePackage.Config> {
    /**
     * The options.
     *
     * @param ignore Names of packages that may ship more than once.
     */
    public record Config(List<Glob> ignore) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("duplicate-package", Category.BUNDLE, new Config(List.of()))
                .withCode("E1001");
    }

    @Override
    public void check(RuleContext<Config> context) {
        for (List<BundlePackage> copies : context.packageGraph().duplicates()) {
            String name = copies.get(0).name();
            if (context.ruleConfig().ignore().stream().noneMatch(glob -> glob.matches(name))) {
                context.report(describe(context, copies));
            }
        }
    }

    private static ReportData describe(RuleContext<Config> context, List<BundlePackage> copies) {
        BundlePackage kept = Collections.min(
                copies, Comparator.comparingInt(copy -> copy.path().length()));
        List<BundlePackage> extra =
                copies.stream().filter(copy -> !copy.equals(kept)).toList();
        String list = Stream.concat(Stream.of(kept), extra.stream())
                .map(copy -> copy.version().orElse("an unknown version") + " at " + copy.path())
                .collect(joining(", "));
        ReportData data = ReportData.of(kept.name() + " ships " + copies.size() + " times: " + list + ".")
                .withIdentity(kept.name())
                .withSavings(Size.sum(extra.stream().map(BundlePackage::size).toList()));
        if (!context.build().has(Build.Part.DEPENDENCIES)) {
            return data;
        }
        for (BundlePackage copy : copies) {
            data = data.withTrace(Trace.ofChain(copy.label() + ", " + copy.size(), copy.importChain()));
        }
        List<Dependency> causes = extra.get(0).causes();
        return causes.isEmpty() ? data : data.at(causes.get(0));
    }
}
