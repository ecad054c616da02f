package dev.bundledoctor.internal.check.lint;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.graph.Location;
import dev.bundledoctor.internal.tools.support.Digests;
import dev.bundledoctor.rule.ReportData;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Gives findings their keys. Two findings with the same identity are told apart by their order. */
final class Fingerprints {
    /**
     * Matches the parts of a message that change between builds: any word with a digit, such as a size, count, line,
     * version, hash or chunk id, together with its unit.
     */
    private static final Pattern CHANGING =
            Pattern.compile("(?<![\\w.])[\\w.-]*\\d[\\w.,-]*( ?(%|[kMG]?B\\b|m?s\\b))?");

    private static final int BYTES = 16;

    /**
     * A finding's keys.
     *
     * @param inRun also tells the finding apart from those of the run's other builds
     * @param inBuild stays the same regardless of which other builds are checked in the run
     */
    record Keys(String inRun, String inBuild) {}

    private final Map<String, Integer> seen = new HashMap<>();

    Keys next(String rule, Subject subject, ReportData data) {
        List<String> parts = new ArrayList<>(List.of(rule, subject.key()));
        if (data.identity().isEmpty()) {
            parts.add(data.location().map(Location::path).orElse(""));
            parts.add(CHANGING.matcher(data.message()).replaceAll("#"));
        } else {
            parts.addAll(data.identity());
        }
        int order = seen.merge(String.join("\0", parts), 1, Integer::sum);
        String inRun = digest(parts, order);
        parts.set(1, "");
        return new Keys(inRun, digest(parts, order));
    }

    private static String digest(List<String> parts, int order) {
        return Digests.hex((String.join("\0", parts) + "\0" + order).getBytes(UTF_8), BYTES);
    }
}
