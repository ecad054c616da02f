package dev.bundledoctor.internal.check.rules;

import static dev.bundledoctor.internal.check.rules.OptionSchema.object;

import dev.bundledoctor.internal.tools.json.JsonOut;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes the config's JSON Schema from the rules' options. */
public final class ConfigSchema {
    private static final Map<String, Object> SETTING = object("$ref", "#/definitions/setting");

    private ConfigSchema() {}

    public static String of(List<LoadedRule> rules) {
        Map<String, Object> byName = new TreeMap<>();
        for (LoadedRule rule : rules) {
            Object defaults = rule.meta().defaultConfig();
            byName.put(rule.meta().title(), entry(RulePages.summary(rule), OptionSchema.of(defaults)));
        }
        Map<String, Object> text = object("type", "string");
        Map<String, Object> texts = object("anyOf", List.of(object("type", "array", "items", text), text));
        Map<String, Object> linter = block(object(
                "level", OptionSchema.anyCase(List.of("error", "warn", "ignore"), List.of()),
                "extends", texts,
                "rules",
                        object(
                                "type",
                                "object",
                                "properties",
                                byName,
                                "additionalProperties",
                                entry("A custom rule.", object("type", "object")))));
        Map<String, Object> sizes = block(object(
                "gzipLevel",
                object("type", "integer", "minimum", 1, "maximum", 9),
                "brotli",
                object("type", "boolean")));
        Map<String, Object> schema = object(
                "$schema",
                "http://json-schema.org/draft-07/schema#",
                "title",
                "Bundle Doctor config",
                "allowComments",
                true,
                "allowTrailingCommas",
                true);
        Map<String, Object> pages = object(
                "description",
                "Routes that only run-time code knows, each with the modules that it loads.",
                "type",
                "object",
                "propertyNames",
                object("pattern", "^/"),
                "additionalProperties",
                texts);
        Map<String, Object> visit = block(object(
                "serve",
                text,
                "url",
                text,
                "base",
                text,
                "urls",
                object("type", "object", "propertyNames", object("pattern", "^/"), "additionalProperties", text),
                "allow",
                texts,
                "storageState",
                text,
                "timeout",
                object("type", "integer", "minimum", 1)));
        Map<String, Object> forApps = block(object(
                "apps",
                texts,
                "linter",
                object("$ref", "#/properties/linter"),
                "pages",
                pages,
                "required",
                object("type", "boolean"),
                "skip",
                object("type", "boolean")));
        Map<String, Object> top =
                object("$schema", text, "linter", linter, "sizes", sizes, "pages", pages, "visit", visit);
        top.put(
                "overrides",
                object("description", "Settings for some of a workspace's apps.", "type", "array", "items", forApps));
        top.put("comment", block(object("threshold", object("type", List.of("string", "number")))));
        schema.putAll(block(top));
        schema.put(
                "definitions",
                object("setting", OptionSchema.anyCase(List.of("off", "on", "warn", "error", "ignore"), List.of())));
        return JsonOut.toText(out -> out.value(schema));
    }

    private static Map<String, Object> entry(String description, Map<String, Object> options) {
        Map<String, Object> pair =
                object("type", "array", "minItems", 1, "maxItems", 2, "items", List.of(SETTING, options));
        return object("description", description, "anyOf", List.of(SETTING, pair, object("type", "object")));
    }

    private static Map<String, Object> block(Map<String, Object> properties) {
        return object("type", "object", "additionalProperties", false, "properties", properties);
    }
}
