package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.js.Node;
import dev.bundledoctor.rules.internal.advice.BrowserClue.Weight;
import dev.bundledoctor.rules.internal.advice.ConfigScript.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The browsers that one config of a bundler, a framework, Babel or SWC names by itself, beside any browserslist. */
record ToolTargets(ConfigScript script) {
    static final String LEGACY_PLUGIN = "@vitejs/plugin-legacy";
    /** A file in which this is not found has no such setting, and need not be parsed. */
    static final Pattern HINT = Pattern.compile("(?i)target|browserslist|plugin-legacy");

    private static final String LEGACY_DEFAULT = "last 2 versions and not dead, > 0.3%, firefox esr";
    /** What stands under these keys is not for the scripts that visitors get. */
    private static final Set<String> OTHER_PURPOSES = Set.of(
            "development", "test", "server", "devServer", "proxy", "optimizeDeps", "css", "lightningcss", "nitro");

    List<BrowserClue> clues() {
        return ConfigScript.settingsUnder(script.program()).stream()
                .filter(setting -> setting.outerKeys().stream().noneMatch(OTHER_PURPOSES::contains))
                .flatMap(setting -> cluesOf(setting).stream())
                .toList();
    }

    /** Returns the browsers that plugin-legacy falls back to, if the file calls it without {@code targets}. */
    Optional<BrowserClue> legacyDefault() {
        boolean lacksTargets = false;
        for (Node call : legacyCalls()) {
            List<Node> arguments = call.field("arguments").map(Node::children).orElse(List.of());
            lacksTargets |= arguments.isEmpty();
            for (Node options : arguments.stream()
                    .flatMap(argument -> script.valuesOf(argument).stream())
                    .toList()) {
                lacksTargets |= settingsOf(options).stream()
                        .noneMatch(setting -> setting.key().equals("targets"));
            }
        }
        return lacksTargets
                ? Optional.of(BrowserClue.doubtful(LEGACY_DEFAULT, "they are only the default of " + LEGACY_PLUGIN))
                : Optional.empty();
    }

    /** Finds {@code legacy(…)} after {@code import legacy from}, or after {@code const legacy = require()}. */
    List<Node> legacyCalls() {
        List<String> names = script.program()
                .descendants()
                .filter(node -> node.is("import_statement", "variable_declarator"))
                .filter(node -> node.descendants()
                        .anyMatch(part ->
                                part.stringValue().filter(LEGACY_PLUGIN::equals).isPresent()))
                .flatMap(node -> node.descendants().filter(part -> part.is("identifier")).findFirst().stream())
                .map(Node::text)
                .toList();
        return script.program()
                .descendants()
                .filter(node -> names.stream().anyMatch(node::isCallOf))
                .toList();
    }

    private List<BrowserClue> cluesOf(Setting setting) {
        return switch (setting.key()) {
            case "targets", "overrideBrowserslist", "transpileTargets" -> browserLists(setting.value(), Weight.STATED);
            case "modernTargets" -> browserLists(setting.value(), Weight.ASIDE);
            case "target" -> syntaxTargets(setting);
            case "ignoreBrowserslistConfig", "browserslistConfigFile" ->
                List.of(BrowserClue.doubtful("", script.name() + " sets " + setting.key()));
            default -> List.of();
        };
    }

    /** The sides of a condition are lists of their own, so that a "not" in one takes nothing from the other. */
    private List<BrowserClue> browserLists(Node value, Weight weight) {
        List<Node> values = script.valuesOf(value);
        List<BrowserClue> clues = new ArrayList<>();
        List<String> queries = new ArrayList<>();
        for (Node item : values) {
            item.stringValue().ifPresentOrElse(queries::add, () -> clues.addAll(byBrowser(item, weight)));
        }
        boolean isOneList = values.stream().map(Node::parent).distinct().count() == 1;
        String query = String.join(",", queries);
        if (!isOneList && query.matches("(?is).*\\b(not|and)\\b.*")) {
            throw BrowserClue.unreadable(script.name());
        }
        if (!queries.isEmpty()) {
            clues.add(BrowserClue.of(weight, query));
        }
        return clues;
    }

    /** Reads Babel's {@code { ie: '11' }}. The plugins that copy files have {@code targets} too, and each has a {@code src}. */
    private List<BrowserClue> byBrowser(Node object, Weight weight) {
        if (object.is("object")
                && ConfigScript.settingsUnder(object).stream()
                        .anyMatch(one -> one.key().equals("src"))) {
            return List.of();
        }
        List<BrowserClue> clues = new ArrayList<>();
        for (Setting setting : settingsOf(object)) {
            switch (setting.key()) {
                case "node", "deno", "rhino" -> {}
                case "browsers" -> clues.addAll(browserLists(setting.value(), weight));
                case "esmodules" -> clues.add(BrowserClue.of(weight, "supports es6-module"));
                default ->
                    script.valuesOf(setting.value())
                            .forEach(version -> clues.add(BrowserClue.of(
                                    weight,
                                    setting.key() + " " + version.stringValue().orElseGet(version::text))));
            }
        }
        return clues;
    }

    private List<Setting> settingsOf(Node object) {
        if (!object.is("object")) {
            throw BrowserClue.unreadable(script.name());
        }
        return object.children().stream()
                .map(member -> ConfigScript.settingOf(member).orElseThrow(() -> BrowserClue.unreadable(script.name())))
                .toList();
    }

    private List<BrowserClue> syntaxTargets(Setting setting) {
        List<BrowserClue> clues = new ArrayList<>();
        for (Node value : script.valuesOf(setting.value())) {
            Optional<String> text = value.stringValue();
            if (text.isPresent()) {
                List<String> targets = text.get().startsWith("browserslist:")
                        ? List.of(text.get())
                        : Stream.of(text.get().split(",")).toList();
                clues.addAll(SyntaxTarget.cluesOf(targets, Weight.STATED, script.name()));
            } else if (!value.text().equals("browserslistToEsbuild()")) {
                clues.add(BrowserClue.doubtful("", script.name() + " works out its target as it runs"));
            }
        }
        return clues;
    }
}
