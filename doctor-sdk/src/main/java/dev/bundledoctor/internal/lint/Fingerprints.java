package dev.bundledoctor.internal.lint;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.graph.Location;
import dev.bundledoctor.internal.support.Digests;
import dev.bundledoctor.rule.ReportData;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Gives findings their keys. Two with the same identity are told apart by their order. */
final class Fingerprints {
    /** Any word with a digit: a size, count, line, version, hash or chunk id. The unit goes with it. */
    private static final Pattern CHANGING =
            Pattern.compile("(?<![\\w.])[\\w.-]*\\d[\\w.,-]*( ?(%|[kMG]?B\\b|m?s\\b))?");

    private static final int BYTES = 16;

    private final Map<String, Integer> seen = new HashMap<>();

    String next(String rule, Subject subject, ReportData data) {
        List<String> parts = new ArrayList<>(List.of(rule, subject.key()));
        if (data.identity().isEmpty()) {
            parts.add(data.location().map(Location::path).orElse(""));
            parts.add(CHANGING.matcher(data.message()).replaceAll("#"));
        } else {
            parts.addAll(data.identity());
        }
        String identity = String.join("\0", parts);
        return Digests.hex((identity + "\0" + seen.merge(identity, 1, Integer::sum)).getBytes(UTF_8), BYTES);
    }
}
