package dev.bundledoctor.internal.check.config;

import dev.bundledoctor.internal.check.lint.RuleSetting;
import dev.bundledoctor.internal.read.visit.tour.VisitSettings;
import dev.bundledoctor.internal.tools.compress.Gzip;
import dev.bundledoctor.rule.Severity;
import java.util.List;
import java.util.Map;

/**
 * The user's settings.
 *
 * @param level the highest severity of the rules that run
 * @param ruleSources the files, folders and packages of custom rules
 * @param pages the routes that only run-time code knows, each with the modules that it loads
 */
public record Config(
        Severity level,
        List<RuleOrigin> ruleSources,
        Map<String, RuleSetting> rules,
        Sizes sizes,
        Map<String, List<String>> pages,
        VisitSettings visit) {
    public static final Config DEFAULT = new Config(
            Severity.ERROR, List.of(), Map.of(), new Sizes(Gzip.DEFAULT_LEVEL, false), Map.of(), VisitSettings.DEFAULT);

    /** How compressed sizes are measured. */
    public record Sizes(int gzipLevel, boolean brotli) {
        public Sizes {
            if (gzipLevel < 1 || gzipLevel > 9) {
                throw new IllegalArgumentException("gzipLevel must be from 1 to 9");
            }
        }
    }
}
