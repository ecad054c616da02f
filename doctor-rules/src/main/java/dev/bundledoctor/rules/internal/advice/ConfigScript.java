package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.ParserUnavailableException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A tool's config file, which is read as text and never run. So only values that are written out can be known. */
record ConfigScript(String name, Node program) {
    private static final int MOST_STEPS = 8;

    /** A property or an assignment, as in {@code targets: 'ie 11'} or {@code config.targets = 'ie 11'}. */
    record Setting(String key, Node value) {
        /** Returns the keys of the settings around it, the nearest first, such as {@code build} for Vite's target. */
        List<String> outerKeys() {
            return Stream.iterate(value, Objects::nonNull, node -> node.parent().orElse(null))
                    .flatMap(node -> keysOf(node).stream())
                    .skip(1)
                    .toList();
        }
    }

    /** Reads JSON too, which may have comments. */
    static ConfigScript parse(String name, String text) {
        try {
            Node program =
                    name.matches(".*\\.[cm]?[jt]s") ? Js.parse(Document.of(name, text)) : Js.parse("(" + text + "\n)");
            if (program.hasError()) {
                throw BrowserClue.unreadable(name);
            }
            return new ConfigScript(name, program);
        } catch (ParserUnavailableException noParser) {
            throw BrowserClue.unreadable(name);
        }
    }

    static List<Setting> settingsUnder(Node root) {
        return root.descendants().flatMap(node -> settingOf(node).stream()).toList();
    }

    static Optional<Setting> settingOf(Node node) {
        return keysOf(node).stream()
                .findFirst()
                .map(key -> new Setting(
                        key, node.field("value").or(() -> node.field("right")).orElse(node)));
    }

    /** Returns what an expression may be: both sides of a condition, the items of a list, or the value of a constant. */
    List<Node> valuesOf(Node expression) {
        List<Node> values = List.of(expression);
        for (int step = 0; step < MOST_STEPS; step++) {
            values = values.stream().flatMap(node -> unwrapped(node).stream()).toList();
        }
        return values;
    }

    private List<Node> unwrapped(Node node) {
        return switch (node.kind()) {
            case "array", "spread_element", "parenthesized_expression" -> node.children();
            case "as_expression", "satisfies_expression" -> node.children().subList(0, 1);
            case "ternary_expression" ->
                node.children().subList(1, node.children().size());
            case "identifier", "shorthand_property_identifier" ->
                List.of(constantNamed(node.text()).orElse(node));
            default -> List.of(node);
        };
    }

    /** A constant is known only if all its uses are values of settings, because {@code list.push('ie 11')} would change it. */
    private Optional<Node> constantNamed(String variable) {
        List<Node> others = program.descendants()
                .filter(node -> node.is("identifier") && node.text().equals(variable))
                .flatMap(node -> node.parent().stream())
                .filter(parent -> !parent.is("pair", "spread_element", "ternary_expression"))
                .toList();
        return others.size() == 1 && others.get(0).is("variable_declarator")
                ? others.get(0).field("value")
                : Optional.empty();
    }

    /** Returns the keys that a node sets, the innermost first: {@code target} and {@code build} for {@code c.build.target = x}. */
    private static List<String> keysOf(Node node) {
        List<String> keys = new ArrayList<>();
        if (node.is("shorthand_property_identifier")) {
            keys.add(node.text());
        } else if (node.is("pair")) {
            node.field("key").ifPresent(key -> keys.add(key.stringValue().orElseGet(key::text)));
        } else if (node.is("assignment_expression", "augmented_assignment_expression")) {
            node.field("left")
                    .filter(Node::isMember)
                    .flatMap(Node::dottedName)
                    .ifPresent(dotted -> Stream.of(dotted.split("\\.")).forEach(key -> keys.add(0, key)));
        }
        return keys;
    }
}
