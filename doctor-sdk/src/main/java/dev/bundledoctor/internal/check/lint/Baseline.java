package dev.bundledoctor.internal.check.lint;

import dev.bundledoctor.rule.ReportData;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The findings that a team has accepted for now.
 *
 * @param builds by the ids that the entries refer to
 */
public record Baseline(Map<String, BuildMark> builds, Map<Key, Known> known) {
    public static final Baseline EMPTY = new Baseline(Map.of(), Map.of());

    /**
     * The key of an entry in the baseline.
     *
     * @param build the id of the entry's build; empty in format 1, where the fingerprint is the finding's key in its
     *     whole run and not in its build
     */
    public record Key(String build, String fingerprint) {}

    /**
     * An accepted finding. The path and the message are there for whoever reviews the file.
     *
     * @param instances what it covered; null in an entry of format 1, which covers any
     */
    public record Known(
            String rule,
            String path,
            String message,
            OptionalLong amount,
            @Nullable List<String> instances) {
        private static final Pattern OTHER_PAGES = Pattern.compile(", like (\\d{1,9}) more with the same files,");

        boolean covers(ReportData data) {
            return data.amount().orElse(Long.MIN_VALUE) <= amount.orElse(Long.MAX_VALUE)
                    && (instances == null || coversInstances(Set.copyOf(instances), data.instances()));
        }

        /** Earlier releases stored only how many pages a finding spoke for, so their entries accept that many by any names. */
        private boolean coversInstances(Set<String> accepted, List<String> found) {
            List<String> fresh = found.stream()
                    .filter(instance -> !accepted.contains(instance))
                    .toList();
            Matcher others = OTHER_PAGES.matcher(message);
            return fresh.isEmpty()
                    || (accepted.stream().noneMatch(Known::isRoute)
                            && fresh.stream().allMatch(Known::isRoute)
                            && others.find()
                            && fresh.size() <= Integer.parseInt(others.group(1)));
        }

        private static boolean isRoute(String instance) {
            return instance.startsWith("/");
        }
    }
}
