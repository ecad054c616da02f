package dev.bundledoctor.internal.check.rules;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.internal.check.options.FreeOptions;
import dev.bundledoctor.internal.check.options.Option;
import dev.bundledoctor.internal.tools.json.JsonOut;
import dev.bundledoctor.internal.tools.json.PlainValues;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Writes the manual's pages from the rules' Javadoc and metadata. */
public final class RulePages {
    private RulePages() {}

    public static String summary(LoadedRule rule) {
        return rule.description().split("\n", 2)[0];
    }

    public static String defaultSetting(LoadedRule rule) {
        return rule.meta().severity() == Severity.IGNORE
                ? "off"
                : rule.meta().severity().toString();
    }

    public static String index(List<LoadedRule> rules) {
        return rules.stream()
                .map(rule -> "| [%s](%<s.md) | %s | %s | %s |\n"
                        .formatted(
                                rule.meta().title(),
                                rule.meta().code().orElse(""),
                                defaultSetting(rule),
                                summary(rule)))
                .collect(joining(
                        "", "# Rules\n\n| Rule | Code | Default | What it does |\n| --- | --- | --- | --- |\n", ""));
    }

    public static String page(LoadedRule rule) {
        RuleMeta<?> meta = rule.meta();
        List<String> facts = new ArrayList<>();
        meta.code().ifPresent(code -> facts.add("Code " + code + "."));
        facts.add("Category: " + meta.category() + ". Default: " + defaultSetting(rule) + ".");
        if (meta.isForBrowsersOnly()) {
            facts.add("It leaves server builds out.");
        }
        if (!rule.origin().equals(LoadedRule.BUILT_IN)) {
            facts.add("From " + rule.origin() + ".");
        }
        meta.referenceUrl().ifPresent(url -> facts.add("See " + url));
        return Stream.of(
                        "# " + meta.title(), String.join(" ", facts), rule.description(), options(meta.defaultConfig()))
                .filter(block -> !block.isEmpty())
                .collect(joining("\n\n", "", "\n"));
    }

    private static String options(Object defaults) {
        Javadoc doc = Javadoc.of(defaults.getClass(), "");
        StringJoiner table = new StringJoiner(
                        "\n", "## Options\n\n| Option | Type | Default | Meaning |\n| --- | --- | --- | --- |\n", "")
                .setEmptyValue("");
        if (defaults instanceof FreeOptions free) {
            free.defaults()
                    .forEach((name, value) -> table.add(
                            "| `" + name + "` | | `" + PlainValues.textOf(value).replace("|", "\\|") + "` | |"));
            return table.toString();
        }
        for (Option option : Option.allOf(defaults.getClass())) {
            String shown = OptionSchema.toJson(option.valueIn(defaults))
                    .map(value -> "`"
                            + JsonOut.toText(out -> out.value(value)).strip().replaceAll("\\s+", " ") + "`")
                    .orElse("none");
            table.add(Stream.of(
                            Stream.concat(Stream.of(option.name()), option.aliases().stream())
                                    .collect(joining("` or `", "`", "`")),
                            OptionSchema.name(option.type()),
                            shown,
                            OptionSchema.description(option, doc).orElse(""))
                    .map(cell -> cell.replace("|", "\\|"))
                    .collect(joining(" | ", "| ", " |")));
        }
        return table.toString();
    }
}
