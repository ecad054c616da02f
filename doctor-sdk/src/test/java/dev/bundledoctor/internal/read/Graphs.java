package dev.bundledoctor.internal.read;

import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Run;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleMeta;
import java.nio.file.Path;
import java.util.List;

/** Puts the graphs that rules see into the output, so that two equal outputs also agree on every import. */
final class Graphs {
    static final Rule<?> RULE = Rule.defineRule(
            RuleMeta.of("graphs", Category.BUNDLE),
            context -> context.report(ReportData.of("The graphs.")
                    .withData(List.of(context.chunkGraph(), context.moduleGraph(), context.packageGraph()))));

    private Graphs() {}

    static Run check(Path stats) {
        return Check.asJson(stats).install(RULE).run();
    }
}
