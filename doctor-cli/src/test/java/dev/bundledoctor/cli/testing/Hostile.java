package dev.bundledoctor.cli.testing;

import java.nio.file.Path;

/** A rule whose every text tries to break out of its format. */
public final class Hostile {
    public static final String TEXT =
            "</script><script>window.hacked=1</script><!-- \"q' \u2028 a|b `c` [x](javascript:1) @team ]]> %0A\n::error::forged \u001b[31m &amp;";

    private Hostile() {}

    /** Writes the rule, and returns its file. */
    public static Path rule(Path folder) {
        String literal = Run.JSON.valueToTree(TEXT).toString().replace("\\u001B", "\\033");
        new App(folder).file("Hostile.java", """
                import dev.bundledoctor.js.*;
                import dev.bundledoctor.rule.*;
                public class Hostile {
                    static final String TEXT = %s;
                    public static final Rule<?> RULE = Rule.defineRule(RuleMeta.of("hostile", Category.BUNDLE).withSeverity(Severity.ERROR).withReferenceUrl("javascript:alert(1)"), context -> {
                        context.report(ReportData.of(TEXT).withDocument(Document.of("src/a,b:" + TEXT + ".js", "// " + TEXT), Range.of(1, 4, 1, 13))
                                .withSuggestion(TEXT).withDetail(Detail.link(TEXT, "javascript:alert(1)")));
                        context.report(ReportData.of("A link.").withDetail(Detail.link("Our budgets", "https://example.com/budgets?a=(1)")));
                    });
                }""".formatted(literal));
        return folder.resolve("Hostile.java");
    }
}
