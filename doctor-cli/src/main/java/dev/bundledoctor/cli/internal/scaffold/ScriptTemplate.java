package dev.bundledoctor.cli.internal.scaffold;

import dev.bundledoctor.internal.engine.Console;
import dev.bundledoctor.internal.engine.NewFile;

/** Writes a working rule in TypeScript or JavaScript, and its test. */
public final class ScriptTemplate {
    private ScriptTemplate() {}

    public static void write(String name, boolean isTyped, Console console) {
        RuleTemplate.requireName(name);
        String extension = isTyped ? "ts" : "mjs";
        String rule = "rules/" + name + "." + extension;
        String test = "rules/" + name + ".test." + extension;
        // Both names are claimed first, so that a refusal leaves no rule without its test.
        NewFile ruleFile = new NewFile(console.resolve(rule));
        NewFile testFile = new NewFile(console.resolve(test));
        String source = RuleProject.resource("rule.ts.template").replace("RULE_NAME", name);
        ruleFile.write(isTyped ? source : source.replace(" as string[]", ""));
        // TypeScript refuses an import that ends in .ts unless it is set up for that, and takes .js for the same file.
        testFile.write(RuleProject.resource("rule.test.ts.template")
                .replace("RULE_NAME", name)
                .replace("IMPORTED", isTyped ? "js" : "mjs"));
        console.out().print("""
                Wrote %1$s and %2$s. They need the npm package bundle-doctor. Try them:
                  doctor check --rules %1$s
                  %4$s %2$s
                To turn it on for everyone, put this in doctor.config.json:
                  { "linter": { "extends": ["%1$s"], "rules": { "%3$s": ["error", { "maxBytes": 50000 }] } } }
                """.formatted(
                        rule, test, name, isTyped ? "node --import bundle-doctor/register --test" : "node --test"));
    }
}
