package dev.bundledoctor.cli.internal.scaffold;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.engine.Console;
import dev.bundledoctor.internal.engine.NewFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes a working rule for {@code doctor init rule}. */
public final class RuleTemplate {
    private static final String TEMPLATE = """
            import dev.bundledoctor.graph.*;
            import dev.bundledoctor.rule.*;
            import java.util.List;

            /** Reports packages that are heavier than the team allows. */
            public final class CLASS_NAME implements dev.bundledoctor.rule.Rule<CLASS_NAME.Options> {
                /**
                 * The options.
                 *
                 * @param maxSize The most source code that one package may add.
                 * @param allow Packages that may be heavier.
                 */
                public record Options(ByteSize maxSize, List<Glob> allow) {}

                @Override
                public RuleMeta<Options> meta() {
                    return RuleMeta.of("RULE_NAME", Category.BUNDLE, new Options(ByteSize.parse("20 kB"), List.of()));
                }

                @Override
                public void check(RuleContext<Options> context) {
                    Options options = context.ruleConfig();
                    for (BundlePackage shipped : context.packageGraph().packages()) {
                        ByteSize size = new ByteSize(shipped.size().require(Measure.SOURCE));
                        boolean isAllowed = options.allow().stream().anyMatch(glob -> glob.matches(shipped.name()));
                        if (size.bytes() > options.maxSize().bytes() && !isAllowed) {
                            ReportData finding = ReportData.of(shipped.label() + " adds " + size + "; the limit is " + options.maxSize() + ".")
                                    .withIdentity(shipped.name())
                                    .withSavings(shipped.retainedSize());
                            context.report(shipped.causes().stream().findFirst().map(finding::at).orElse(finding));
                        }
                    }
                }
            }
            """;

    private RuleTemplate() {}

    static String source(String name) {
        return TEMPLATE.replace("CLASS_NAME", className(name)).replace("RULE_NAME", name);
    }

    static void requireName(String name) {
        if (!name.matches("[A-Za-z][A-Za-z0-9]*([-_][A-Za-z0-9]+)*")) {
            throw new DoctorException(
                    "\"" + name + "\" cannot name a rule. Use letters, digits and dashes, such as team-policy.");
        }
    }

    static String className(String name) {
        requireName(name);
        String className = Stream.of(name.split("[-_]", -1))
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(joining());
        // A class must not hide a type that the template uses.
        boolean isTaken = Pattern.compile("\\b" + className + "\\b")
                .matcher(TEMPLATE + " Test TestBuild RuleTester")
                .find();
        return isTaken ? className + "Check" : className;
    }

    public static void write(String name, Console console) {
        String file = "rules/" + className(name) + ".java";
        new NewFile(console.resolve(file)).write(source(name));
        console.out().print("""
                Wrote %1$s. Try it:

                  doctor check --rules %1$s

                To turn it on for everyone, put this in doctor.config.json:

                  { "linter": { "extends": ["%1$s"], "rules": { "%2$s": ["error", { "maxSize": "50 kB" }] } } }
                """.formatted(file, name));
    }
}
