package dev.bundledoctor.rules.internal.advice;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.rules.internal.advice.BrowserClue.Weight;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds a project's browserslist where Browserslist does. Browserslist picks one list for one build. An edit outlasts the
 * build, so this gives every list that a build for visitors may pick.
 *
 * @param variables the environment variables of this run
 */
record BrowserslistConfig(Path root, Map<String, String> variables) {
    private static final Set<String> NOT_FOR_VISITORS = Set.of("development", "test");
    /** Matches {@code BROWSERSLIST_ENV=legacy} and {@code BROWSERSLIST="ie 11"} in a script. */
    private static final Pattern ASSIGNMENT =
            Pattern.compile("\\b(BROWSERSLIST(?:_ENV|_CONFIG)?)=(?:\"([^\"]*)\"|'([^']*)'|([^\\s&;]*))");

    List<BrowserClue> clues() {
        List<BrowserClue> clues = new ArrayList<>();
        valuesOf("BROWSERSLIST").forEach(query -> clues.add(BrowserClue.of(Weight.STATED, query)));
        for (String name : valuesOf("BROWSERSLIST_CONFIG")) {
            Path file = root.resolve(name);
            clues.addAll(cluesOf(
                    (file.endsWith("package.json")
                                    ? inManifest(file.resolve("..").normalize())
                                    : inFile(file))
                            .orElseThrow(() -> BrowserClue.unreadable(name)),
                    Weight.STATED));
        }
        SettingsFiles.upFrom(root).stream()
                .map(this::cluesIn)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .ifPresent(clues::addAll);
        return clues;
    }

    /** Browserslist refuses a folder with two configs, and then both count here. */
    List<BrowserClue> cluesIn(Path folder) {
        return Stream.of(
                        inFile(folder.resolve("browserslist")),
                        inFile(folder.resolve(".browserslistrc")),
                        inManifest(folder))
                .flatMap(Optional::stream)
                .flatMap(config -> cluesOf(config, Weight.PRODUCTION).stream())
                .toList();
    }

    private List<BrowserClue> cluesOf(Map<String, String> byEnvironment, Weight ofProduction) {
        String fallback = byEnvironment.getOrDefault("defaults", "defaults");
        List<BrowserClue> clues = new ArrayList<>();
        clues.add(BrowserClue.of(ofProduction, byEnvironment.getOrDefault("production", fallback)));
        Stream.concat(
                        byEnvironment.keySet().stream()
                                .filter(name -> !NOT_FOR_VISITORS.contains(name))
                                .filter(name -> !name.equals("defaults") || byEnvironment.containsKey("production")),
                        valuesOf("BROWSERSLIST_ENV").stream())
                .filter(name -> !name.equals("production"))
                .forEach(name -> clues.add(BrowserClue.of(Weight.STATED, byEnvironment.getOrDefault(name, fallback))));
        return clues;
    }

    /** Returns what a variable holds now, and what the scripts of the project and of its workspace set it to. */
    private List<String> valuesOf(String variable) {
        Stream<String> inScripts = SettingsFiles.upFrom(root).stream()
                .flatMap(folder -> SettingsFiles.manifestWith(variable + "=", folder).stream())
                .flatMap(manifest -> manifest.path("scripts").properties().stream())
                .flatMap(
                        script -> ASSIGNMENT.matcher(script.getValue().asText()).results())
                .filter(found -> found.group(1).equals(variable))
                .flatMap(found -> Stream.of(2, 3, 4).flatMap(group -> Stream.ofNullable(found.group(group))));
        return Stream.concat(Stream.ofNullable(variables.get(variable)), inScripts)
                .filter(value -> !value.isEmpty())
                .toList();
    }

    private static Optional<Map<String, String>> inManifest(Path folder) {
        return SettingsFiles.manifestWith("\"browserslist\"", folder)
                .map(manifest -> manifest.path("browserslist"))
                .filter(config -> config.isContainerNode() || config.isTextual())
                .map(config -> {
                    if (!config.isObject()) {
                        return Map.of("defaults", queryOf(config));
                    }
                    Map<String, String> byEnvironment = new TreeMap<>();
                    config.properties().forEach(list -> byEnvironment.put(list.getKey(), queryOf(list.getValue())));
                    return byEnvironment;
                });
    }

    /** Browserslist takes an empty text for no config, and then uses its defaults. */
    private static String queryOf(JsonNode list) {
        if (!list.isArray()) {
            return list.asText().isEmpty() ? "defaults" : list.asText();
        }
        List<String> queries = new ArrayList<>();
        list.forEach(query -> queries.add(query.asText()));
        return String.join(",", queries);
    }

    private static Optional<Map<String, String>> inFile(Path file) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        Map<String, String> byEnvironment = new TreeMap<>(Map.of("defaults", ""));
        List<String> environments = List.of("defaults");
        for (String part : SettingsFiles.asciiOf(file).replaceAll("#.*", "").split("[\\n,]", -1)) {
            String line = part.strip();
            if (line.matches("\\[.+]")) {
                environments =
                        List.of(line.substring(1, line.length() - 1).strip().split("\\s+"));
            } else if (!line.isEmpty()) {
                environments.forEach(name -> byEnvironment.merge(name, line, (some, more) -> some + "," + more));
            }
        }
        return Optional.of(byEnvironment);
    }
}
