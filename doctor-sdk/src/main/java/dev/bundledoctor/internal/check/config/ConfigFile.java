package dev.bundledoctor.internal.check.config;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.check.lint.RuleSetting;
import dev.bundledoctor.internal.check.options.Binding;
import dev.bundledoctor.internal.check.options.Written;
import dev.bundledoctor.internal.read.visit.tour.VisitSettings;
import dev.bundledoctor.internal.tools.support.Encodings;
import dev.bundledoctor.internal.tools.support.Nearest;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import dev.bundledoctor.rule.Severity;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a config file. An unknown key is an error: a slip of the finger must not switch a gate off. */
public final class ConfigFile {
    public static final String DEFAULT_NAME = "doctor.config.json";
    /** The name for a project in which another tool, such as react-doctor, has taken the usual one. */
    public static final String LONG_NAME = "bundle-doctor.config.json";

    private static final List<String> OWN_KEYS = List.of("linter", "pages", "sizes", "visit", "level", "comment");
    private static final Pattern GARBLED_WORD = Pattern.compile("\\w{0,40}" + Encodings.REPLACEMENT + "\\w{0,40}");

    private static final LinterBlock NO_LINTER = new LinterBlock(Optional.empty(), Optional.empty(), Map.of());

    private record Top(
            @JsonProperty("$schema") Optional<Object> schema,
            LinterBlock linter,
            Optional<Config.Sizes> sizes,
            Optional<Map<String, Optional<List<String>>>> pages,
            VisitSettings visit,
            Optional<List<AppsBlock>> overrides,
            Comment comment) {}

    private record Comment(ByteSize threshold) {}

    private record AppsBlock(
            List<String> apps,
            Optional<LinterBlock> linter,
            Optional<Map<String, Optional<List<String>>>> pages,
            boolean skip,
            boolean required) {}

    /** A rule's options can be bound only once the rule is loaded. */
    private record LinterBlock(
            Optional<Severity> level,
            @JsonProperty("extends") Optional<List<Path>> sources,
            Map<String, JsonNode> rules) {}

    private ConfigFile() {}

    public static void rehearse() {
        bind(Written.inText("{linter:{level:'warn',rules:{a:['warn',{}]}}}", "", Path.of("")));
    }

    public static Config readInline(Path file, Path workingFolder) {
        String text = Written.inFile(file, file.toString()).source().text();
        return bind(Written.inText(text, "The plugin's options", workingFolder));
    }

    public static Config read(Path file, Path workingFolder) {
        String shown =
                file.startsWith(workingFolder) ? workingFolder.relativize(file).toString() : file.toString();
        Written written = Written.inFile(file, shown);
        // A pattern with a wrongly decoded letter would match nothing, so its rule would pass unnoticed.
        if (written.source().text().contains(String.valueOf(Encodings.REPLACEMENT))) {
            Matcher garbled = GARBLED_WORD.matcher(written.json().toString());
            if (garbled.find()) {
                throw new DoctorException(shown + " has a letter that cannot be read, in \"" + garbled.group()
                        + "\". Save the file as UTF-8.");
            }
        }
        return bind(written);
    }

    /**
     * Tells whether a file of the usual name is another tool's. Anything that looks like a slip in one of ours, such as
     * {@code lintr} or a rule's name outside {@code linter}, makes it ours, so that the slip is reported.
     */
    public static boolean isForeign(Path file) {
        if (!file.endsWith(DEFAULT_NAME)) {
            return false;
        }
        try {
            JsonNode top = Written.inFile(file, DEFAULT_NAME).json();
            List<String> keys = top.propertyStream()
                    .map(Map.Entry::getKey)
                    .filter(key -> !key.equals("$schema"))
                    .toList();
            return !keys.isEmpty()
                    && !top.path("overrides").path(0).has("apps")
                    && !top.path("$schema").asText().matches(".*(bundle-doctor|doctor\\.schema\\.json).*")
                    && keys.stream()
                            .noneMatch(key -> key.contains("-")
                                    || !Nearest.to(key, OWN_KEYS, 1).isEmpty())
                    && !(top.has("rules") && top.path("rules").isEmpty())
                    && top.path("rules")
                            .propertyStream()
                            .allMatch(rule -> rule.getKey().contains("/"));
        } catch (DoctorException unreadable) {
            // Reading it as ours names the fault.
            return false;
        }
    }

    private static Config bind(Written written) {
        if (written.json().has("rules") && !written.json().has("linter")) {
            throw written.member("rules")
                    .mistake("\"rules\" belongs inside \"linter\": { \"linter\": { \"rules\": { … } } }.");
        }
        Top top = Binding.config(
                new Top(
                        Optional.empty(),
                        NO_LINTER,
                        Optional.of(Config.DEFAULT.sizes()),
                        Optional.empty(),
                        VisitSettings.DEFAULT,
                        Optional.empty(),
                        new Comment(Config.DEFAULT.threshold())),
                written);
        List<AppsBlock> blocks = top.overrides().orElse(List.of());
        Written list = written.member("overrides");
        Config own = configOf(top.linter(), top.pages(), written);
        return new Config(
                own.statedLevel(),
                own.ruleSources(),
                own.rules(),
                top.sizes().orElse(Config.DEFAULT.sizes()),
                own.pages(),
                top.visit(),
                IntStream.range(0, blocks.size())
                        .mapToObj(
                                index -> forApps(blocks.get(index), list.json().isArray() ? list.item(index) : list))
                        .toList(),
                top.comment().threshold());
    }

    private static Config.ForApps forApps(AppsBlock block, Written written) {
        if (block.apps().isEmpty()) {
            throw written.mistake("An override needs \"apps\", a list of folders, patterns or package names.");
        }
        return new Config.ForApps(
                block.apps(),
                configOf(block.linter().orElse(NO_LINTER), block.pages(), written),
                block.skip(),
                block.required(),
                written);
    }

    /** Reads what the top of the file and an override have in common. */
    private static Config configOf(
            LinterBlock linter, Optional<Map<String, Optional<List<String>>>> pages, Written written) {
        Map<String, RuleSetting> rules = new LinkedHashMap<>();
        Written settings = written.member("linter").member("rules");
        linter.rules().keySet().forEach(rule -> rules.put(rule, RuleSetting.parse(rule, settings.member(rule))));
        return new Config(
                linter.level(),
                origins(
                        linter.sources().orElse(List.of()),
                        written.member("linter").member("extends")),
                rules,
                Config.DEFAULT.sizes(),
                pages(pages.orElse(Map.of()), written.member("pages")),
                Config.DEFAULT.visit(),
                List.of(),
                Config.DEFAULT.threshold());
    }

    private static List<RuleOrigin> origins(List<Path> paths, Written written) {
        return IntStream.range(0, paths.size())
                .mapToObj(index -> new RuleOrigin(
                        (written.json().isArray() ? written.json().path(index) : written.json()).asText(),
                        written.source().folder(),
                        paths.get(index)))
                .toList();
    }

    private static Map<String, List<String>> pages(Map<String, Optional<List<String>>> given, Written written) {
        Map<String, List<String>> pages = new LinkedHashMap<>();
        given.forEach((route, modules) -> {
            if (!route.startsWith("/")) {
                throw written.member(route)
                        .mistake("The route \"" + route + "\" in \"pages\" must start with a slash.");
            }
            pages.put(
                    route.replaceFirst("(?<=.)/$", ""),
                    modules.orElse(List.of()).stream()
                            .map(SlashPaths::normalize)
                            .toList());
        });
        return pages;
    }
}
