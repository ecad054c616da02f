package dev.bundledoctor.rules.internal.advice;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The oldest browsers that a build is for, and what they all have. As in Babel, one that core-js does not know is left out. */
public final class Targets {
    private static final Pattern VITE_TARGET = Pattern.compile("(chrome|edge|firefox|safari|ios|opera|ie)(\\d[\\d.]*)");

    private final Map<String, List<String>> features = DataTable.byFirstColumn("features");
    private final List<String> columns = requireNonNull(features.get("browser"));
    private final Map<String, Integer> oldest;

    private Targets(String query) {
        oldest = new TreeMap<>(new BrowserQuery().oldest(query));
        oldest.keySet().retainAll(columns);
        if (oldest.isEmpty()) {
            throw new MissingDataException("The targets \"" + query + "\" name no browser that it knows.");
        }
    }

    /**
     * Takes the given queries, or else the project's browserslist, or else Vite's target, or else the framework's default.
     * Where a bundler plugin ran, Browserslist itself has resolved the project's list, and its answer is taken.
     */
    public static Targets of(Build build, List<String> given) {
        return new Targets(
                Optional.of(String.join(",", given))
                        .filter(query -> !query.isEmpty())
                        .or(() -> resolvedByPlugin(build))
                        .or(() -> inManifest(build))
                        .or(() -> inFile(build))
                        .or(() -> ofVite(build))
                        .or(() -> Toolchain.of(build).defaultBrowsers(build))
                        .orElseThrow(
                                () -> new MissingDataException(
                                        "It does not know your browsers. Add a browserslist to package.json, or set its option targets.")));
    }

    boolean knows(String feature) {
        return features.containsKey(feature);
    }

    /** Tells whether all have a feature, which is named as in core-js or on Can I use. */
    public boolean have(String feature) {
        List<String> since = features.get(feature);
        return since != null
                && oldest.entrySet().stream().allMatch(browser -> {
                    String first = since.get(columns.indexOf(browser.getKey()));
                    return !first.equals("-") && browser.getValue() >= BrowserQuery.versionOf(first);
                });
    }

    /** Tells whether each is as new as a query has it. One that the query does not name must be current. */
    public boolean areAtLeast(String query) {
        Map<String, Integer> least = new BrowserQuery().oldest("last 1 version, not dead, " + query);
        return oldest.entrySet().stream()
                .allMatch(browser -> browser.getValue() >= least.getOrDefault(browser.getKey(), Integer.MAX_VALUE));
    }

    /** Returns the oldest, such as "chrome 87, edge 88 and safari 14". */
    @Override
    public String toString() {
        return Phrases.list(columns.stream().filter(oldest::containsKey).map(browser -> {
            int version = oldest.getOrDefault(browser, 0);
            return browser + " " + version / 1000 + (version % 1000 == 0 ? "" : "." + version % 1000);
        }));
    }

    /** The list has the form of {@code chrome 120}, so it is a query too. Safari's preview has no number, and is never the oldest. */
    private static Optional<String> resolvedByPlugin(Build build) {
        return build.config()
                .map(config -> config.get("browsers") instanceof List<?> browsers
                        ? browsers.stream()
                                .map(String::valueOf)
                                .filter(browser -> !browser.endsWith(" TP"))
                                .collect(joining(","))
                        : "")
                .filter(query -> !query.isEmpty());
    }

    private static Optional<String> inManifest(Build build) {
        return build.manifest()
                .map(manifest -> manifest.get("browserslist"))
                .map(list -> list instanceof Map<?, ?> byStage
                        ? byStage.get(byStage.containsKey("production") ? "production" : "defaults")
                        : list)
                .map(list -> list instanceof List<?> queries
                        ? queries.stream().map(String::valueOf).collect(joining(","))
                        : list.toString());
    }

    private static Optional<String> inFile(Build build) {
        return build.root().stream()
                .flatMap(root -> Stream.of(".browserslistrc", "browserslist").map(root::resolve))
                .filter(Files::isRegularFile)
                .findFirst()
                .map(Targets::productionQueries)
                .filter(query -> !query.isEmpty());
    }

    private static String productionQueries(Path file) {
        Map<String, String> byStage = new HashMap<>();
        List<String> stages = List.of("defaults");
        for (String line : asciiOf(file)
                .replaceAll("#.*", "")
                .lines()
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .toList()) {
            if (line.startsWith("[")) {
                stages = List.of(line.replaceAll("[\\[\\]]", "").strip().split("\\s+"));
            } else {
                stages.forEach(stage -> byStage.merge(stage, line, (some, more) -> some + "," + more));
            }
        }
        return byStage.getOrDefault("production", byStage.getOrDefault("defaults", ""));
    }

    /** Queries are ASCII, so this reads them in any encoding. */
    private static String asciiOf(Path file) {
        try {
            return Files.readString(file, ISO_8859_1).replaceAll("[^\\s -~]", "");
        } catch (IOException unreadable) {
            throw new MissingDataException("It cannot read " + file.getFileName() + ". Set its option targets.");
        }
    }

    private static Optional<String> ofVite(Build build) {
        return build.config()
                .map(config -> config.get("build") instanceof Map<?, ?> settings ? settings.get("target") : null)
                .map(target -> {
                    String named = VITE_TARGET
                            .matcher(target.toString())
                            .results()
                            .map(found -> found.group(1) + " " + found.group(2))
                            .collect(joining(","));
                    Matcher edition = Pattern.compile("es(20\\d\\d)").matcher(target.toString());
                    return named.isEmpty() && edition.find() ? "baseline " + edition.group(1) : named;
                })
                .filter(query -> !query.isEmpty());
    }
}
