package dev.bundledoctor.rules.internal.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads one licence's name, as SPDX or as people spell it. Every id here is in lower case. */
final class LicenseNames {
    private static final String LIST = "/META-INF/resources/webjars/spdx-license-ids/3.0.21/";
    private static final Pattern GNU = Pattern.compile("([al]?gpl)(\\d[\\d.]*)?(only|\\+)?");
    private static final Map<String, List<String>> GNU_VERSIONS = Map.of(
            "gpl", List.of("1.0", "2.0", "3.0"), "lgpl", List.of("2.0", "2.1", "3.0"), "agpl", List.of("1.0", "3.0"));

    /** Longer phrases come first. */
    private static final List<Map.Entry<String, String>> PHRASES = List.of(
            Map.entry("affero (general public|gpl)", "agpl"),
            Map.entry("(lesser|library) (general public|gpl)", "lgpl"),
            Map.entry("general public", "gpl"),
            Map.entry("mozilla public", "mpl"),
            Map.entry("eclipse public", "epl"),
            Map.entry("server side public", "sspl"),
            Map.entry("business source", "busl"),
            Map.entry("or[ -](any )?later( version)?", "+"),
            Map.entry("\\b(the|gnu|software|licen[sc]ed?|version)\\b|(?<=[^a-z]|pl)v\\.?(?= ?\\d)", ""));

    private static final Map<String, String> IDS = readIds();

    private LicenseNames() {}

    /**
     * What a name may stand for.
     *
     * @param ids none if the name is unknown
     * @param isChoice whether the user may pick one, as with "or later"; else it is not known which holds
     */
    record Meaning(List<String> ids, boolean isChoice) {}

    static Meaning of(String name) {
        String key = keyOf(name);
        Matcher gnu = GNU.matcher(key);
        if (gnu.matches()) {
            return ofGnu(gnu);
        }
        String id = IDS.get(key.replaceFirst("\\+$", ""));
        if (id != null) {
            return new Meaning(List.of(id), true);
        }
        // A family with no version, such as BSD or Apache.
        String family = key + "-";
        return new Meaning(
                key.isEmpty()
                        ? List.of()
                        : IDS.values().stream()
                                .filter(one -> one.matches(Pattern.quote(family) + "\\d.*"))
                                .sorted()
                                .toList(),
                false);
    }

    private static Meaning ofGnu(Matcher gnu) {
        List<String> versions = requireNonNull(GNU_VERSIONS.get(gnu.group(1)));
        String version = gnu.group(2) == null ? "" : gnu.group(2).contains(".") ? gnu.group(2) : gnu.group(2) + ".0";
        boolean isOpen = "+".equals(gnu.group(3));
        Stream<String> meant = version.isEmpty()
                ? versions.stream()
                : versions.stream().filter(one -> isOpen ? one.compareTo(version) >= 0 : one.equals(version));
        return new Meaning(meant.map(one -> gnu.group(1) + "-" + one + "-only").toList(), !version.isEmpty());
    }

    /** Leaves only what tells licences apart: {@code Apache License, Version 2.0} is {@code apache2}. */
    private static String keyOf(String name) {
        String key = name.toLowerCase(Locale.ROOT);
        for (Map.Entry<String, String> phrase : PHRASES) {
            key = key.replaceAll(phrase.getKey(), phrase.getValue());
        }
        return key.replaceAll("\\.0\\b|\\.(?!\\d)|[^a-z\\d.+]", "");
    }

    private static Map<String, String> readIds() {
        Map<String, String> ids = new HashMap<>();
        for (String file : List.of("index.json", "deprecated.json")) {
            try (InputStream in = requireNonNull(LicenseNames.class.getResourceAsStream(LIST + file))) {
                Pattern.compile("\"([^\"]+)\"")
                        .matcher(new String(in.readAllBytes(), UTF_8))
                        .results()
                        .map(id -> id.group(1).toLowerCase(Locale.ROOT))
                        .forEach(id -> ids.putIfAbsent(id.replaceAll("\\.0\\b|[^a-z\\d.+]", ""), id));
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
        return Map.copyOf(ids);
    }
}
