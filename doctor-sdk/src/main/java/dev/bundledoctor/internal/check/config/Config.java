package dev.bundledoctor.internal.check.config;

import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.internal.check.lint.RuleSetting;
import dev.bundledoctor.internal.check.options.Written;
import dev.bundledoctor.internal.read.visit.tour.VisitSettings;
import dev.bundledoctor.internal.tools.compress.Gzip;
import dev.bundledoctor.rule.Severity;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The user's settings.
 *
 * @param statedLevel the highest severity of the rules that run, if the config says
 * @param ruleSources the files, folders and packages of custom rules
 * @param pages the routes that only run-time code knows, each with the modules that it loads
 * @param threshold the least change for which the comment on a workspace goes into an app's details
 */
public record Config(
        Optional<Severity> statedLevel,
        List<RuleOrigin> ruleSources,
        Map<String, RuleSetting> rules,
        Sizes sizes,
        Map<String, List<String>> pages,
        VisitSettings visit,
        List<ForApps> overrides,
        ByteSize threshold) {
    public static final Config DEFAULT = new Config(
            Optional.empty(),
            List.of(),
            Map.of(),
            new Sizes(Gzip.DEFAULT_LEVEL, false),
            Map.of(),
            VisitSettings.DEFAULT,
            List.of(),
            new ByteSize(1000));

    /**
     * Settings for some of a workspace's apps.
     *
     * @param apps folders, patterns or package names
     * @param skips whether a run at the root leaves those apps out
     * @param requires whether such a run needs their builds
     * @param written its place in the file
     */
    public record ForApps(List<String> apps, Config config, boolean skips, boolean requires, Written written) {}

    public Severity level() {
        return statedLevel.orElse(Severity.ERROR);
    }

    /** Lays this config over an earlier one. What this one does not say stays as it was. */
    public Config over(Config earlier) {
        Map<String, RuleSetting> allRules = new LinkedHashMap<>(earlier.rules);
        rules.forEach((name, setting) -> allRules.merge(name, setting, (before, later) -> later.over(before)));
        return new Config(
                statedLevel.or(earlier::statedLevel),
                Stream.concat(earlier.ruleSources.stream(), ruleSources.stream())
                        .distinct()
                        .toList(),
                allRules,
                sizes.equals(DEFAULT.sizes) ? earlier.sizes : sizes,
                pages.isEmpty() ? earlier.pages : pages,
                visit.equals(DEFAULT.visit) ? earlier.visit : visit,
                earlier.overrides,
                threshold.equals(DEFAULT.threshold) ? earlier.threshold : threshold);
    }

    /** How compressed sizes are measured. */
    public record Sizes(int gzipLevel, boolean brotli) {
        public Sizes {
            if (gzipLevel < 1 || gzipLevel > 9) {
                throw new IllegalArgumentException("gzipLevel must be from 1 to 9");
            }
        }
    }
}
