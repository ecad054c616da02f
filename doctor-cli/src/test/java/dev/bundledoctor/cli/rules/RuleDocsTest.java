package dev.bundledoctor.cli.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.cli.internal.rules.BuiltInRules;
import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.check.rules.ConfigSchema;
import dev.bundledoctor.internal.check.rules.LoadedRule;
import dev.bundledoctor.internal.check.rules.RulePages;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** The generated docs are current. {@code ./verify -Dtest=RuleDocsTest -Ddocs.update} writes them. */
class RuleDocsTest {
    @Test
    void pagesAndSchemaMatchTheRules() {
        List<LoadedRule> rules = BuiltInRules.ALL.stream()
                .map(LoadedRule::builtIn)
                .sorted(Comparator.comparing(rule -> rule.meta().title()))
                .toList();
        Path docs = Run.PROJECT.resolve("docs");
        Map<Path, String> expected = new TreeMap<>(Map.of(
                docs.resolve("rules/README.md"),
                RulePages.index(rules),
                docs.resolve("schemas/config.schema.json"),
                ConfigSchema.of(rules)));
        for (LoadedRule rule : rules) {
            String page = RulePages.page(rule);
            assertThat(page)
                    .contains("## What it does", "## Why it matters", "## Example")
                    .doesNotContain("|  |\n", "{@", "<p>");
            expected.put(docs.resolve("rules/" + rule.meta().title() + ".md"), page);
        }
        if (System.getProperty("docs.update") != null) {
            expected.forEach((file, text) -> App.write(file, text.getBytes(UTF_8)));
        }
        assertThat(App.files(docs.resolve("rules"), "")).isSubsetOf(expected.keySet());
        expected.forEach((file, text) -> assertThat(App.read(file))
                .as("%s is stale; run with -Ddocs.update", file)
                .isEqualTo(text));
    }

    @Test
    void everyRuleClassIsRegistered() {
        Path sources = Run.PROJECT.resolve("doctor-rules/src/main/java");
        assertThat(App.files(sources, ".java").stream()
                        .filter(file -> App.read(file).contains("implements Rule<")))
                .hasSameSizeAs(BuiltInRules.ALL);
    }

    @Test
    void theCommandExplainsARuleByNameOrCode() {
        assertThat(Cli.doctor(Run.PROJECT, "rules", "e1001").expect(0).out())
                .isEqualTo(App.read(Run.PROJECT.resolve("docs/rules/duplicate-package.md")));
        Cli.doctor(Run.PROJECT, "rules", "barel-file").refuses("Did you mean \"barrel-file\"");
    }
}
